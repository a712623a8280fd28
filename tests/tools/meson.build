suites += {'name': 'plenumd', 'sources': files('plenumd_test.c'), 'dependencies': [libplenum]}
suites += {'name': 'compare', 'sources': files('compare_test.c'), 'dependencies': []}
subdir('plenum')
