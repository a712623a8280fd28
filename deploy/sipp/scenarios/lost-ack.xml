<!-- For UDP, with SIPp's own retransmissions off. The answer comes again until it is acknowledged. -->
<?include invite TCP/TLS/PLENUM?>
<?include answered call?>
<?include answered call?>
<?include ack call?>
<?include leave?>
