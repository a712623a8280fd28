suites += {
  'name': 'sip-events',
  'sources': files('../peer.c', 'document_test.c', 'limits_test.c', 'mirror.c', 'rights_test.c',
                   'sipp_test.c', 'subscriber.c', 'subscription_test.c'),
  'dependencies': [test_federation, sip],
}
