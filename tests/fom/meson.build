suites += {
  'name': 'fom',
  'sources': files('fed_test.c', 'image_test.c', 'load_test.c', 'merge_datatypes_test.c',
                   'merge_test.c', 'mim_test.c', 'query_test.c', 'real_foms_test.c', 'sample.c',
                   'tables_test.c', 'value_test.c', 'xml_test.c'),
  'dependencies': [fom, threads],
}
