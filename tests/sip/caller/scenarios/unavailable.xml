<?xml version="1.0" encoding="UTF-8"?>
<!-- Answers OPTIONS with 503, and asks for a wait of [seconds]. -->
<scenario name="unavailable">
  <recv request="OPTIONS"/>
  <send><![CDATA[
    SIP/2.0 503 Service Unavailable
    [last_Via:]
    [last_From:]
    [last_To:];tag=sipp
    [last_Call-ID:]
    [last_CSeq:]
    Retry-After: [seconds]
    Content-Length: 0
  ]]></send>
</scenario>
