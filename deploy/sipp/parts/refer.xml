<!-- Dialog @1@: a REFER to the URI @2@, which must be reported to have ended in 200. -->
<?include before-request @1@?>
<send retrans="500"><![CDATA[
  <?include request @1@ REFER?>
  Refer-To: <@2@>
  Content-Length: 0
]]></send>
<?include or-challenge @1@?>
<recv request="NOTIFY" optional="true" next="early_@1@">
  <?include refer-checks @1@?>
</recv>
<recv response="202"/>
<recv request="NOTIFY" next="reported_@1@">
  <?include refer-checks @1@?>
</recv>
<label id="early_@1@"/>
<recv response="202"/>
<label id="reported_@1@"/>
<send test="done_@1@" next="referred_@1@"><![CDATA[
  <?include answer-notify 200?>
]]></send>
<recv request="NOTIFY">
  <action>
    <?include header-has Subscription-State terminated?>
    <?include body-has SIP/2.0.200?>
  </action>
</recv>
<send><![CDATA[
  <?include response 200 OK?>
]]></send>
<label id="referred_@1@"/>
