<!-- A BYE with a To tag that is not the dialog's is refused, and the call goes on. -->
<?include join?>
<send retrans="500"><![CDATA[
  BYE [next_url] SIP/2.0
  <?include common-headers call [cseq]?>
  [routes]
  To: <[uri]>;tag=stray
  CSeq: [cseq] BYE
  Content-Length: 0
]]></send>
<recv response="481"/>
<?include leave?>
