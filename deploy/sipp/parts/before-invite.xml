<!-- @1@ names the dialog. A challenge comes back here, and the INVITE that follows is sent again. -->
<?include first-try @1@?>
<send><![CDATA[
  <?include beside-invite @1@ ACK?>
  [last_To:]
  Content-Length: 0
]]></send>
<?include second-try @1@?>
