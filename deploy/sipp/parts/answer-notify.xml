SIP/2.0 @1@ Noted
[$notify_vias]
From:[$notify_from]
To:[$notify_to]
[last_Call-ID:]
CSeq:[$notify_cseq]
Content-Length: 0
