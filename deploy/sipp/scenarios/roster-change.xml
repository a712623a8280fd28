<!-- Joins, subscribes, and hears of its own resignation. Refusing that NOTIFY unsubscribes. -->
<?include join?>
<?include subscribe 600?>
<?include notified joined active state=.full.*user.entity=.sip:sipp-1@ 200?>
<?include bye?>
<?include notified left active state=.partial.*sip:sipp-1@[^[:space:]]*.state=.deleted 481?>
