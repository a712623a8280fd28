<?include before-request roster?>
<send retrans="500"><![CDATA[
  <?include request roster SUBSCRIBE?>
  Event: conference
  Expires: @1@
  Content-Length: 0
]]></send>
<?include or-challenge roster?>
