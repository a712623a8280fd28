<!-- An offer of protocol @1@ gets @2@, with a header @3@. -->
<?include invite @1@?>
<recv response="@2@">
  <action>
    <?include header-has @3@ .+?>
  </action>
</recv>
<?include ack-refusal?>
