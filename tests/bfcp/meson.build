bfcp_client = executable('bfcp_client', files('client/call.c', 'client/main.c'), dependencies: libre)

suites += {
  'name': 'bfcp',
  'sources': files('client_test.c'),
  'dependencies': [test_federation],
}
