<?include bye?>
<recv response="200"/>
