<ereg search_in="body" regexp="@1@" check_it="true" assign_to="seen"/>
