<!-- Neither no password nor a wrong one gets an answer to OPTIONS. -->
<nop><action><assignstr assign_to="credentials" value="0"/></action></nop>
<send retrans="500"><![CDATA[
  <?include request options OPTIONS?>
  Content-Length: 0
]]></send>
<recv response="401" optional="true" auth="true" next="challenged"/>
<recv response="407" auth="true"/>
<label id="challenged"/>
<nop><action><assignstr assign_to="credentials" value="2"/></action></nop>
<send retrans="500"><![CDATA[
  <?include request options OPTIONS?>
  Content-Length: 0
]]></send>
<recv response="401" optional="true" next="end"/>
<recv response="407" optional="true" next="end"/>
<recv response="403"/>
<label id="end"/>
