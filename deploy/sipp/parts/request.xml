<!-- Starts dialog @1@ with method @2@. The last line is the answer to a challenge, if one came. -->
@2@ [uri] SIP/2.0
<?include common-headers @1@ [cseq]?>
To: <[uri]>
CSeq: [cseq] @2@
<?include contact?>
[field0 line="[$credentials]"]
