<!-- For UDP, with SIPp's own retransmissions off. A NOTIFY comes again until it is answered. -->
<?include subscribe 0?>
<recv response="200" optional="global"/>
<recv request="NOTIFY"/>
<recv request="NOTIFY">
  <?include notify-checks terminated state=.full..version=.1.?>
</recv>
<send><![CDATA[
  <?include answer-notify 200?>
]]></send>
