<send><![CDATA[
  <?include in-dialog @1@ ACK?>
  Content-Length: 0
]]></send>
