suites += {'name': 'encoding', 'sources': files('encoding_test.c'), 'dependencies': encoding}
