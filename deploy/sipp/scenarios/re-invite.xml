<!-- The same offer again is accepted. Another is refused, and the call goes on. -->
<?include join?>
<send retrans="500"><![CDATA[
  <?include in-dialog call INVITE?>
  <?include contact?>
  <?include offer TCP/TLS/PLENUM?>
]]></send>
<recv response="100" optional="global"/>
<?include answered call?>
<?include ack call?>
<send retrans="500"><![CDATA[
  <?include in-dialog call UPDATE?>
  <?include contact?>
  <?include offer TCP/TLS/OTHER?>
]]></send>
<recv response="488"/>
<?include leave?>
