<?xml version="1.0" encoding="UTF-8"?>
<!-- OPTIONS to [uri] says what is served. -->
<scenario name="options">
  <send retrans="500"><![CDATA[
    OPTIONS [uri] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    From: <sip:sipp@[local_ip]>;tag=sipp
    To: <[uri]>
    Call-ID: [call_id]
    CSeq: 1 OPTIONS
    Max-Forwards: 70
    Content-Length: 0
  ]]></send>
  <recv response="200">
    <action>
      <ereg search_in="hdr" header="Allow:" regexp="INVITE" check_it="true" assign_to="seen"/>
      <ereg search_in="hdr" header="Accept:" check_it="true" assign_to="seen"
            regexp="application/sdp"/>
      <ereg search_in="hdr" header="Allow-Events:" check_it="true" assign_to="seen"
            regexp="conference"/>
    </action>
  </recv>
  <Reference variables="seen"/>
</scenario>
