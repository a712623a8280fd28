<?xml version="1.0" encoding="UTF-8"?>
<!-- Calls [uri] in a [direction], and leaves the dialog open for bye.xml. -->
<scenario name="join">
  <send retrans="500"><![CDATA[
    INVITE [uri] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=z9hG4bK-invite-[pid]-[call_number]
    From: <sip:sipp@[local_ip]>;tag=sipp
    To: <[uri]>
    Call-ID: [call_id]
    CSeq: 1 INVITE
    Max-Forwards: 70
    Contact: <sip:sipp@[local_ip]:[local_port];transport=[transport]>
    Content-Type: application/sdp
    Content-Length: [len]

    v=0
    o=- 1 1 IN IP4 0.0.0.0
    s=-
    c=IN IP4 0.0.0.0
    t=0 0
    m=application 9 TCP/TLS/PLENUM *
    a=setup:active
    a=connection:new
    a=plenum-version:1
    a=[direction]
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="200" rrs="true">
    <action>
      <ereg search_in="hdr" header="Contact:" regexp=";isfocus" check_it="true" assign_to="seen"/>
      <ereg search_in="body" check_it="true" assign_to="seen"
            regexp="m=application [1-9][0-9]* TCP/TLS/PLENUM [*]"/>
      <ereg search_in="body" regexp="a=setup:passive" check_it="true" assign_to="seen"/>
      <ereg search_in="body" check_it="true" assign_to="seen"
            regexp="a=fingerprint:sha-256 ([0-9A-F]{2}:){31}[0-9A-F]{2}"/>
      <ereg search_in="body" regexp="a=plenum-ticket:[!-~]{16,}" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <send><![CDATA[
    ACK [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    From: <sip:sipp@[local_ip]>;tag=sipp
    To: <[uri]>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 1 ACK
    Max-Forwards: 70
    Content-Length: 0
  ]]></send>
  <Reference variables="seen"/>
</scenario>
