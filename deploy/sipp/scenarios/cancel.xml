<!-- Cancels as soon as SIP allows. The focus answers so quickly that either may win.
     SIPp takes a response only for methods that are sent above it in the file. So the CANCEL is
     last, and its own response is passed over. -->
<?include before-invite call?>
<send retrans="500"><![CDATA[
  <?include request call INVITE?>
  <?include offer TCP/TLS/PLENUM?>
]]></send>
<recv response="100" optional="true" next="cancel"/>
<label id="outcome"/>
<?include or-challenge call?>
<recv response="487" optional="true" next="cancelled"/>
<?include answered call?>
<!-- Without this, SIPp meets a 200 that overtakes the CANCEL by sending the next ACK with no URI. -->
<nop/>
<?include ack call?>
<?include leave?>
<nop next="end"/>
<label id="cancel"/>
<send next="outcome"><![CDATA[
  <?include beside-invite call CANCEL?>
  To: <[uri]>
  Content-Length: 0
]]></send>
<label id="cancelled"/>
<?include ack-refusal?>
<label id="end"/>
