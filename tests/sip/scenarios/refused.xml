<?xml version="1.0" encoding="UTF-8"?>
<!-- An INVITE to [uri] with a [subject] and a stream of [protocol] gets a 403, 404 or 488. -->
<scenario name="refused">
  <send retrans="500"><![CDATA[
    INVITE [uri] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=z9hG4bK-invite-[pid]-[call_number]
    From: <sip:sipp@[local_ip]>;tag=sipp
    To: <[uri]>
    Call-ID: [call_id]
    CSeq: 1 INVITE
    Max-Forwards: 70
    Contact: <sip:sipp@[local_ip]:[local_port];transport=[transport]>
    Subject: [subject]
    Content-Type: application/sdp
    Content-Length: [len]

    v=0
    o=- 1 1 IN IP4 0.0.0.0
    s=-
    c=IN IP4 0.0.0.0
    t=0 0
    m=application 9 [protocol] *
    a=setup:active
    a=connection:new
    a=plenum-version:1
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="403" optional="true" next="refused">
    <action>
      <ereg search_in="hdr" header="Warning:" check_it="true" assign_to="seen"
            regexp="399 [^ ]+ .+"/>
    </action>
  </recv>
  <recv response="404" optional="true" next="refused">
    <action>
      <ereg search_in="hdr" header="Warning:" check_it="true" assign_to="seen"
            regexp="399 [^ ]+ .+"/>
    </action>
  </recv>
  <recv response="488">
    <action>
      <ereg search_in="hdr" header="Warning:" check_it="true" assign_to="seen"
            regexp="399 [^ ]+ .+"/>
    </action>
  </recv>
  <label id="refused"/>
  <send><![CDATA[
    ACK [uri] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=z9hG4bK-invite-[pid]-[call_number]
    From: <sip:sipp@[local_ip]>;tag=sipp
    To: <[uri]>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 1 ACK
    Max-Forwards: 70
    Content-Length: 0
  ]]></send>
  <Reference variables="seen"/>
</scenario>
