<!-- A CANCEL after the answer changes nothing. The focus says 481, and a proxy 200. -->
<?include join?>
<send retrans="500"><![CDATA[
  <?include beside-invite call CANCEL?>
  To: <[uri]>
  Content-Length: 0
]]></send>
<recv response="200" optional="true" next="go_on"/>
<recv response="481"/>
<label id="go_on"/>
<?include leave?>
