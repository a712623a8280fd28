<send><![CDATA[
  <?include beside-invite call ACK?>
  [last_To:]
  Content-Length: 0
]]></send>
