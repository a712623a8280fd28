<?xml version="1.0" encoding="UTF-8"?>
<!-- Redirects OPTIONS to [contacts]. -->
<scenario name="redirect_options">
  <recv request="OPTIONS"/>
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
</scenario>
