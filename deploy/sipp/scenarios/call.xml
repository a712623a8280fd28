<!-- Joins and resigns. -->
<?include join?>
<?include leave?>
