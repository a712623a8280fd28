<ereg search_in="msg" regexp="Via:[[:print:]]*([[:space:]]+Via:[[:print:]]*)*" assign_to="notify_vias"/>
<ereg search_in="hdr" header="From:" start_line="true" regexp=".*" assign_to="notify_from"/>
<ereg search_in="hdr" header="To:" start_line="true" regexp=".*" assign_to="notify_to"/>
<ereg search_in="hdr" header="CSeq:" start_line="true" regexp=".*" assign_to="notify_cseq"/>
