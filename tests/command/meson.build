suites += {
  'name': 'command',
  'sources': files('federates.c', 'handover_test.c', 'line_test.c', 'render_test.c',
                   'session_test.c', 'table_test.c'),
  'dependencies': [command, plenum_internals],
}
