<!-- An INVITE whose body is not SDP. -->
<?include before-invite call?>
<send retrans="500"><![CDATA[
  <?include request call INVITE?>
  Content-Type: text/plain
  Content-Length: [len]

  Let me in.
]]></send>
<?include or-challenge call?>
<recv response="415">
  <action>
    <?include header-has Accept application/sdp?>
  </action>
</recv>
<?include ack-refusal?>
