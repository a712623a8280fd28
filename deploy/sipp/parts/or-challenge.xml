<recv response="100" optional="global"/>
<recv response="401" optional="true" auth="true" next="challenged_@1@"/>
<recv response="407" optional="true" auth="true" next="challenged_@1@"/>
