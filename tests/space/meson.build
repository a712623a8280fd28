suites += {'name': 'space', 'sources': files('index_test.c', 'tree_test.c'), 'dependencies': space}
