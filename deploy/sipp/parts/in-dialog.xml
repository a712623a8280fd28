<!-- Method @2@ in dialog @1@. SIPp keeps the routes of only the first dialog in a scenario. -->
@2@ [next_url] SIP/2.0
<?include common-headers @1@ [cseq]-@2@?>
[routes]
To:[$to_@1@]
CSeq: [cseq] @2@
