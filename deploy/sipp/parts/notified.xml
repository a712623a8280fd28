<!-- Step @1@: a 200 and a NOTIFY, in either order. The NOTIFY has state @2@ and @3@ in its body,
     and is answered with @4@. That waits for both, since SIPp takes nothing while it has to send. -->
<recv request="NOTIFY" optional="true" next="early_@1@">
  <?include notify-checks @2@ @3@?>
</recv>
<recv response="200" rrs="true">
  <action>
    <?include keep-to roster?>
  </action>
</recv>
<recv request="NOTIFY" next="notified_@1@">
  <?include notify-checks @2@ @3@?>
</recv>
<label id="early_@1@"/>
<recv response="200" rrs="true">
  <action>
    <?include keep-to roster?>
  </action>
</recv>
<label id="notified_@1@"/>
<send><![CDATA[
  <?include answer-notify @4@?>
]]></send>
