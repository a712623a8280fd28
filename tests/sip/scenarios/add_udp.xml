<?xml version="1.0" encoding="UTF-8"?>
<!-- Joins [uri], adds the UDP stream by a re-INVITE, and removes it by another. -->
<scenario name="add_udp">
  <send retrans="500"><![CDATA[
    INVITE [uri] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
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
  <recv response="200" rrs="true"/>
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
  <send retrans="500"><![CDATA[
    INVITE [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    From: <sip:sipp@[local_ip]>;tag=sipp
    To: <[uri]>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 2 INVITE
    Max-Forwards: 70
    Contact: <sip:sipp@[local_ip]:[local_port];transport=[transport]>
    Content-Type: application/sdp
    Content-Length: [len]

    v=0
    o=- 1 2 IN IP4 0.0.0.0
    s=-
    c=IN IP4 0.0.0.0
    t=0 0
    m=application 9 TCP/TLS/PLENUM *
    a=setup:active
    a=connection:existing
    a=plenum-version:1
    m=application 5000 UDP/TLS/RTP/SAVPF 96
    c=IN IP4 [local_ip]
    a=rtpmap:96 plenum/90000
    a=rtcp-mux
    a=rtcp-rsize
    a=setup:actpass
    a=fingerprint:sha-256 00:01:02:03:04:05:06:07:08:09:0A:0B:0C:0D:0E:0F:10:11:12:13:14:15:16:17:18:19:1A:1B:1C:1D:1E:1F
    a=ice-ufrag:sipp
    a=ice-pwd:twentytwo+characters/1
    a=candidate:1 1 UDP 2130706431 [local_ip] 5000 typ host
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="200">
    <action>
      <ereg search_in="body" check_it="true" assign_to="seen"
            regexp="a=ice-lite.*m=application [1-9][0-9]* UDP/TLS/RTP/SAVPF 96.*a=setup:passive.*a=candidate:"/>
    </action>
  </recv>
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
    INVITE [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    From: <sip:sipp@[local_ip]>;tag=sipp
    To: <[uri]>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 3 INVITE
    Max-Forwards: 70
    Contact: <sip:sipp@[local_ip]:[local_port];transport=[transport]>
    Content-Type: application/sdp
    Content-Length: [len]

    v=0
    o=- 1 3 IN IP4 0.0.0.0
    s=-
    c=IN IP4 0.0.0.0
    t=0 0
    m=application 9 TCP/TLS/PLENUM *
    a=setup:active
    a=connection:existing
    a=plenum-version:1
    m=application 0 UDP/TLS/RTP/SAVPF 96
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="200">
    <action>
      <ereg search_in="body" check_it="true" assign_to="seen"
            regexp="m=application 0 UDP/TLS/RTP/SAVPF 96"/>
    </action>
  </recv>
  <send><![CDATA[
    ACK [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    From: <sip:sipp@[local_ip]>;tag=sipp
    To: <[uri]>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 3 ACK
    Max-Forwards: 70
    Content-Length: 0
  ]]></send>
  <send retrans="500"><![CDATA[
    BYE [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    From: <sip:sipp@[local_ip]>;tag=sipp
    To: <[uri]>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 4 BYE
    Max-Forwards: 70
    Content-Length: 0
  ]]></send>
  <recv response="200"/>
  <Reference variables="seen"/>
</scenario>
