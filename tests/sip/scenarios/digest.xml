<?xml version="1.0" encoding="UTF-8"?>
<!-- Creates a federation at [uri] as the user of -au and -ap, and hangs up. -->
<scenario name="digest">
  <send retrans="500"><![CDATA[
    INVITE [uri] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    From: <sip:sipp@[local_ip]>;tag=sipp
    To: <[uri]>
    Call-ID: [call_id]
    CSeq: 1 INVITE
    Max-Forwards: 70
    Content-Length: 0
  ]]></send>
  <recv response="401" auth="true"/>
  <send><![CDATA[
    ACK [uri] SIP/2.0
    [last_Via:]
    From: <sip:sipp@[local_ip]>;tag=sipp
    [last_To:]
    Call-ID: [call_id]
    CSeq: 1 ACK
    Max-Forwards: 70
    Content-Length: 0
  ]]></send>
  <send retrans="500"><![CDATA[
    INVITE [uri] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    From: <sip:sipp@[local_ip]>;tag=sipp
    To: <[uri]>
    Call-ID: [call_id]
    CSeq: 2 INVITE
    Max-Forwards: 70
    Contact: <sip:sipp@[local_ip]:[local_port];transport=[transport]>
    Subject: Guarded
    [authentication]
    Content-Type: application/sdp
    Content-Length: [len]

    m=application 9 TCP/TLS/PLENUM *
    a=setup:active
    a=plenum-version:1
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="200" rrs="true"/>
  <send><![CDATA[
    ACK [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    From: <sip:sipp@[local_ip]>;tag=sipp
    To: <[uri]>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 2 ACK
    Max-Forwards: 70
    Content-Length: 0
  ]]></send>
  <send retrans="500"><![CDATA[
    BYE [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    From: <sip:sipp@[local_ip]>;tag=sipp
    To: <[uri]>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 3 BYE
    Max-Forwards: 70
    Content-Length: 0
  ]]></send>
  <recv response="200"/>
</scenario>
