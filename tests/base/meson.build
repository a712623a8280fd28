suites += {
  'name': 'base',
  'sources': files('bytes_test.c', 'containers_test.c', 'file_test.c', 'heap_test.c', 'queue_test.c', 'text_test.c'),
  'dependencies': [],
}
