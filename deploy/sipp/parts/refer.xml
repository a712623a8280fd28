<!-- Dialog @1@: a REFER to the URI @2@, which must be reported to have ended in 200. -->
<?include before-request @1@?>
<send retrans="500"><![CDATA[
  <?include request @1@ REFER?>
  Refer-To: <@2@>
  Content-Length: 0
]]></send>
<?include or-challenge @1@?>
<recv response="202" optional="global"/>
<recv request="NOTIFY">
  <action>
    <?include header-has Event refer?>
    <?include body-has SIP/2.0.[12]..?>
    <ereg search_in="body" regexp="SIP/2.0 200" assign_to="done_@1@"/>
  </action>
</recv>
<send test="done_@1@" next="referred_@1@"><![CDATA[
  <?include response 200 OK?>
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
