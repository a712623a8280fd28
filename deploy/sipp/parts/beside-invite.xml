<!-- A CANCEL, or the ACK of a refusal, which belong to the INVITE's transaction. -->
@2@ [uri] SIP/2.0
<?include common-headers @1@ [cseq]?>
CSeq: [cseq] @2@
