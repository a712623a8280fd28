<action>
  <?include header-has Event refer?>
  <?include body-has SIP/2.0.[12]..?>
  <ereg search_in="body" regexp="SIP/2.0 200" assign_to="done_@1@"/>
  <?include keep-notify?>
</action>
