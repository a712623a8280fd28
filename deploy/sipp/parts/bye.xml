<send retrans="500"><![CDATA[
  <?include in-dialog call BYE?>
  Content-Length: 0
]]></send>
