<?xml version="1.0" encoding="UTF-8"?>
<!-- Like bye.xml, but the BYE is sent twice. For UDP, with -nr. -->
<scenario name="repeated_bye">
  <send><![CDATA[
    BYE [uri] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=z9hG4bK-bye-[pid]-[call_number]
    From: <sip:sipp@[local_ip]>;tag=sipp
    To: <[uri]>;tag=[tag]
    Call-ID: [call_id]
    CSeq: 2 BYE
    Max-Forwards: 70
    Content-Length: 0
  ]]></send>
  <recv response="200"/>
  <send><![CDATA[
    BYE [uri] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=z9hG4bK-bye-[pid]-[call_number]
    From: <sip:sipp@[local_ip]>;tag=sipp
    To: <[uri]>;tag=[tag]
    Call-ID: [call_id]
    CSeq: 2 BYE
    Max-Forwards: 70
    Content-Length: 0
  ]]></send>
  <recv response="200"/>
</scenario>
