<!-- Like before-invite, for any other method. -->
<?include first-try @1@?>
<?include second-try @1@?>
