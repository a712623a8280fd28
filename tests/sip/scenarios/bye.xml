<?xml version="1.0" encoding="UTF-8"?>
<!-- Ends the dialog with [uri] that has this Call-ID and the To tag [tag]. -->
<scenario name="bye">
  <send retrans="500"><![CDATA[
    BYE [uri] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    From: <sip:sipp@[local_ip]>;tag=sipp
    To: <[uri]>;tag=[tag]
    Call-ID: [call_id]
    CSeq: 2 BYE
    Max-Forwards: 70
    Content-Length: 0
  ]]></send>
  <recv response="200"/>
</scenario>
