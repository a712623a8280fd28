<action>
  <?include header-has Event conference?>
  <?include header-has Content-Type application/conference-info.xml?>
  <?include header-has Subscription-State @1@?>
  <?include body-has @2@?>
  <?include keep-notify?>
</action>
