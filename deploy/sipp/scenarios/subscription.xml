<!-- Subscribes, refreshes and unsubscribes, and gets the full roster each time. -->
<?include subscribe 600?>
<?include notified first active state=.full..version=.1. 200?>
<send retrans="500"><![CDATA[
  <?include in-dialog roster SUBSCRIBE?>
  <?include contact?>
  Event: conference
  Expires: 600
  Content-Length: 0
]]></send>
<?include notified refreshed active state=.full..version=.2. 200?>
<send retrans="500"><![CDATA[
  <?include in-dialog roster SUBSCRIBE?>
  <?include contact?>
  Event: conference
  Expires: 0
  Content-Length: 0
]]></send>
<?include notified last terminated state=.full..version=.3. 200?>
