<ereg search_in="hdr" header="To:" start_line="true" regexp=".*;tag=.*" check_it="true"
      assign_to="to_@1@"/>
