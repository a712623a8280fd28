<!-- Agrees on a session timer, and refreshes it with UPDATE. -->
<?include before-invite call?>
<send retrans="500"><![CDATA[
  <?include request call INVITE?>
  Supported: timer
  Session-Expires: 1800;refresher=uac
  <?include offer TCP/TLS/PLENUM?>
]]></send>
<?include or-challenge call?>
<recv response="200" rrs="true">
  <action>
    <?include keep-to call?>
    <?include header-has Session-Expires [1-9][0-9]*;refresher=uac?>
    <?include header-has Require timer?>
  </action>
</recv>
<?include ack call?>
<send retrans="500"><![CDATA[
  <?include in-dialog call UPDATE?>
  <?include contact?>
  Supported: timer
  Session-Expires: 1800;refresher=uac
  Content-Length: 0
]]></send>
<recv response="200">
  <action>
    <?include header-has Session-Expires [1-9][0-9]*;refresher=uac?>
  </action>
</recv>
<?include leave?>
