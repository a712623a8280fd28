<?include invite TCP/TLS/PLENUM?>
<?include answered call?>
<?include ack call?>
