<?xml version="1.0" encoding="UTF-8"?>
<!-- Passes for a focus. It turns an INVITE down until the session is long enough, and then
     redirects it to [contacts]. -->
<scenario name="redirect_invite">
  <recv request="OPTIONS" optional="true" next="probe"/>
  <recv request="INVITE"/>
  <send><![CDATA[
    SIP/2.0 422 Session Interval Too Small
    [last_Via:]
    [last_From:]
    [last_To:];tag=sipp
    [last_Call-ID:]
    [last_CSeq:]
    Min-SE: 7200
    Content-Length: 0
  ]]></send>
  <recv request="ACK"/>
  <recv request="INVITE">
    <action>
      <ereg search_in="hdr" header="Session-Expires:" regexp="7200;refresher=uac" check_it="true"
            assign_to="seen"/>
      <ereg search_in="hdr" header="Min-SE:" regexp="7200" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <send><![CDATA[
    SIP/2.0 302 Moved Temporarily
    [last_Via:]
    [last_From:]
    [last_To:];tag=sipp
    [last_Call-ID:]
    [last_CSeq:]
    Contact: [contacts]
    Content-Length: 0
  ]]></send>
  <recv request="ACK" next="end"/>
  <label id="probe"/>
  <send><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:];tag=sipp
    [last_Call-ID:]
    [last_CSeq:]
    Content-Type: application/sdp
    Content-Length: [len]

    v=0
    o=- 1 1 IN IP4 127.0.0.1
    s=-
    t=0 0
    m=application 0 TCP/TLS/PLENUM *
    a=plenum-version:1
  ]]></send>
  <label id="end"/>
  <Reference variables="seen"/>
</scenario>
