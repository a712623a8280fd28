Via: SIP/2.0/[transport] [local_ip]:[local_port];rport;branch=z9hG4bK-[run]-[call_number]-@2@
From: "sipp-[call_number]" <sip:[user]@[host]>;tag=[run]-[call_number]
Call-ID: @1@///[call_id]
Max-Forwards: 70
