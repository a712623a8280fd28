<nop next="send_@1@"><action><assignstr assign_to="credentials" value="0"/></action></nop>
<label id="challenged_@1@"/>
