<!-- Answers the call that call-out.xml asks for, and waits for the focus's BYE. -->
<Global variables="has_proxy,was_removed"/>
<recv request="INVITE">
  <action>
    <?include header-has Contact ;isfocus?>
    <?include body-has a=plenum-ticket:?>
  </action>
</recv>
<send retrans="500"><![CDATA[
  SIP/2.0 200 OK
  [last_Via:]
  [last_Record-Route:]
  [last_From:]
  [last_To:];tag=[run]
  [last_Call-ID:]
  [last_CSeq:]
  <?include contact?>
  <?include offer TCP/TLS/PLENUM?>
]]></send>
<recv request="ACK" optional="global"/>
<recv request="BYE"/>
<send><![CDATA[
  <?include response 200 OK?>
]]></send>
<nop><action><assignstr assign_to="was_removed" value="yes"/></action></nop>
