<!-- For UDP, with SIPp's own retransmissions off. The INVITE and the BYE are each sent again, as if
     their answers had been lost, and get the same answers. A request adds one to [cseq]. -->
<?include invite TCP/TLS/PLENUM?>
<?include answered call?>
<send><![CDATA[
  INVITE [uri] SIP/2.0
  <?include common-headers call [cseq-1]?>
  To: <[uri]>
  CSeq: [cseq-1] INVITE
  <?include contact?>
  <?include offer TCP/TLS/PLENUM?>
]]></send>
<recv response="200">
  <action>
    <?include keep-to again?>
    <strcmp variable="to_call" variable2="to_again" check_it="true"/>
  </action>
</recv>
<send><![CDATA[
  ACK [next_url] SIP/2.0
  <?include common-headers call ack?>
  [routes]
  To:[$to_call]
  CSeq: [cseq-1] ACK
  Content-Length: 0
]]></send>
<?include leave?>
<send><![CDATA[
  BYE [next_url] SIP/2.0
  <?include common-headers call [cseq-1]-BYE?>
  [routes]
  To:[$to_call]
  CSeq: [cseq-1] BYE
  Content-Length: 0
]]></send>
<recv response="200"/>
