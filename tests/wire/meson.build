suites += {'name': 'wire', 'sources': files('lists_test.c', 'message_test.c'), 'dependencies': wire}
