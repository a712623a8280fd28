<ereg search_in="hdr" header="@1@:" start_line="true" regexp="@2@" check_it="true" assign_to="seen"/>
