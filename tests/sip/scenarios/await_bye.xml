<?xml version="1.0" encoding="UTF-8"?>
<!-- Joins [uri], never opens the channel, and waits for the BYE of the focus. -->
<scenario name="await_bye">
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
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="200" rrs="true">
    <action><exec command="echo answered"/></action>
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
  <recv request="BYE"/>
  <send><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:]
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0
  ]]></send>
</scenario>
