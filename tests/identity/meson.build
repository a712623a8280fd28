suites += {
  'name': 'identity',
  'sources': files('digest_test.c', 'files.c', 'lab_ca_test.c', 'password_test.c',
                   'users_edit_test.c', 'users_test.c'),
  'dependencies': identity,
}
