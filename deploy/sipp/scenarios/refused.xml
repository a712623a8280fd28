<!-- Method @1@ gets @2@, with a header @3@. -->
<?include before-request refused?>
<send retrans="500"><![CDATA[
  <?include request refused @1@?>
  [header]
  Content-Length: 0
]]></send>
<?include or-challenge refused?>
<recv response="@2@">
  <action>
    <?include header-has @3@ .+?>
  </action>
</recv>
