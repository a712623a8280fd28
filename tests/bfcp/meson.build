bfcp_client = executable('bfcp_client', files('client/call.c', 'client/main.c'), dependencies: libre)

suites += {
  'name': 'bfcp',
  'sources': files('../client/management_fixture.c', '../sip/peer.c', 'client_test.c',
                   'clock_test.c', 'endpoint.c', 'floors_test.c', 'guards_test.c',
                   'membership_test.c', 'offer_test.c', 'path_test.c',
                   'tshark_test.c', 'wording.c'),
  'dependencies': [test_federation, configuration],
}
