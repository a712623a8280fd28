suites += {
  'name': 'sip',
  'sources': files('answerer_test.c', 'call_test.c', 'focus.c', 'peer.c'),
  'dependencies': [sip],
}
suites += {
  'name': 'sipp',
  'sources': files('peer.c', 'sipp_test.c'),
  'dependencies': [libplenum, jansson],
}
suites += {
  'name': 'sip identity',
  'sources': files('assertion_test.c', 'certificate_test.c', 'digest_test.c', 'guessing_test.c',
                   'peer.c', 'site.c'),
  'dependencies': [test_federation],
}
suites += {
  'name': 'sip sessions',
  'sources': files('peer.c', 'referral_test.c', 'registration_test.c', 'session_timer_test.c', 'site.c'),
  'dependencies': [test_federation],
}
suites += {
  'name': 'sip changes',
  'sources': files('caller/follow_test.c', 'caller/nat.c', 'caller/reinvite_test.c', 'caller/scene.c',
                   'focus.c', 'peer.c', 'proof_test.c', 'site.c', 'udp_offer_test.c'),
  'dependencies': [test_federation, sofia],
}
