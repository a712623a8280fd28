<recv response="200" rrs="true">
  <action>
    <?include keep-to @1@?>
    <?include header-has Contact sip:.+@.+;isfocus?>
    <?include body-has m=application.[1-9][0-9]*.TCP/TLS/PLENUM?>
    <?include body-has a=setup:passive?>
    <?include body-has a=fingerprint:sha-256.([0-9A-F]{2}:){31}[0-9A-F]{2}?>
    <?include body-has a=plenum-ticket:[!-~]{16,}?>
  </action>
</recv>
