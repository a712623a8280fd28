<!-- Dialog @1@: registers the user for @2@ seconds. -->
<?include before-request @1@?>
<send retrans="500"><![CDATA[
  REGISTER sip:[host] SIP/2.0
  <?include common-headers register [cseq]?>
  To: <sip:[user]@[host]>
  CSeq: [cseq] REGISTER
  <?include contact?>
  [field0 line="[$credentials]"]
  Expires: @2@
  Content-Length: 0
]]></send>
<?include or-challenge @1@?>
<recv response="200"/>
