<?xml version="1.0" encoding="UTF-8"?>
<!-- Cancels a call to [uri]. For TCP: both requests go in one write, since the focus would
     otherwise have answered first. SIPp drops a last empty line, so that is written as bytes.
     It does not see the CANCEL, so let it pass over the 200 with -default_behaviors none. -->
<scenario name="cancel">
  <send><![CDATA[
    INVITE [uri] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=z9hG4bK-invite-[pid]-[call_number]
    From: <sip:sipp@[local_ip]>;tag=sipp
    To: <[uri]>
    Call-ID: [call_id]
    CSeq: 1 INVITE
    Max-Forwards: 70
    Contact: <sip:sipp@[local_ip]:[local_port];transport=[transport]>
    Content-Type: application/sdp
    Content-Length: 147

    v=0
    o=- 1 1 IN IP4 0.0.0.0
    s=-
    c=IN IP4 0.0.0.0
    t=0 0
    m=application 9 TCP/TLS/PLENUM *
    a=setup:active
    a=connection:new
    a=plenum-version:1
    CANCEL [uri] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=z9hG4bK-invite-[pid]-[call_number]
    From: <sip:sipp@[local_ip]>;tag=sipp
    To: <[uri]>
    Call-ID: [call_id]
    CSeq: 1 CANCEL
    Max-Forwards: 70
    Content-Length: 0\x0d\x0a
  ]]></send>
  <recv response="100"/>
  <recv response="487"/>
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
</scenario>
