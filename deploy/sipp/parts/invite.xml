<?include before-invite call?>
<send retrans="500"><![CDATA[
  <?include request call INVITE?>
  [header]
  <?include offer @1@?>
]]></send>
<?include or-challenge call?>
