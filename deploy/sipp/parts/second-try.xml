<nop condexec="tried_@1@"><action><error message="the credentials were refused"/></action></nop>
<nop>
  <action>
    <assignstr assign_to="tried_@1@" value="yes"/>
    <assignstr assign_to="credentials" value="1"/>
  </action>
</nop>
<label id="send_@1@"/>
