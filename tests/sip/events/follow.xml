<?xml version="1.0" encoding="UTF-8"?>
<!-- Logs each document of the federation Exercise. When "Last" has joined, it unsubscribes. -->
<scenario name="follow">
  <nop><action><assignstr assign_to="seconds" value="600"/></action></nop>
  <label id="subscribe"/>
  <send retrans="500"><![CDATA[
    SUBSCRIBE sip:Exercise@[remote_ip] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=z9hG4bK-[pid]-[cseq]
    From: <sip:sipp@[local_ip]>;tag=sipp
    To: <sip:Exercise@[remote_ip]>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: [cseq] SUBSCRIBE
    Max-Forwards: 70
    Contact: <sip:sipp@[local_ip]:[local_port];transport=[transport]>
    Event: conference
    Expires: [$seconds]
    Content-Length: 0
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="200"/>
  <label id="listen"/>
  <recv request="NOTIFY">
    <action>
      <ereg search_in="body" regexp=".conference-info .*conference-info." assign_to="document"/>
      <ereg search_in="body" regexp="sip:Last@" assign_to="is_last"/>
      <ereg search_in="hdr" header="Subscription-State:" regexp="terminated" assign_to="is_over"/>
      <log message="[$document]"/>
    </action>
  </recv>
  <send next="end" test="is_over"><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:]
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0
  ]]></send>
  <nop next="leave" test="is_last"/>
  <nop next="listen"/>
  <label id="leave"/>
  <nop next="subscribe"><action><assignstr assign_to="seconds" value="0"/></action></nop>
  <label id="end"/>
</scenario>
