<!-- Has the focus call this SIPp, where callee.xml answers, and then remove it. With a proxy, it
     registers meanwhile. -->
<Global variables="has_proxy,was_removed"/>
<nop test="has_proxy" next="register"/>
<nop next="refer"/>
<label id="register"/>
<?include register arrive 120?>
<label id="refer"/>
<?include refer invite sip:[user]@[local_ip]:[local_port];transport=[transport]?>
<?include refer remove sip:[user]@[host];method=BYE?>
<label id="wait"/>
<nop test="was_removed" next="removed"/>
<pause milliseconds="10" next="wait"/>
<label id="removed"/>
<nop test="has_proxy" next="unregister"/>
<nop next="end"/>
<label id="unregister"/>
<?include register depart 0?>
<label id="end"/>
