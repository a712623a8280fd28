<!-- Joins, and fetches the roster, which must match @1@. -->
<?include join?>
<?include subscribe 0?>
<?include notified fetch terminated @1@ 200?>
<?include leave?>
