<?include before-request options?>
<send retrans="500"><![CDATA[
  <?include request options OPTIONS?>
  Content-Length: 0
]]></send>
<?include or-challenge options?>
<recv response="200">
  <action>
    <?include header-has Allow INVITE.*BYE?>
    <?include header-has Allow SUBSCRIBE?>
    <?include header-has Accept application/sdp?>
    <?include header-has Allow-Events conference?>
    <?include body-has TCP/TLS/PLENUM?>
  </action>
</recv>
