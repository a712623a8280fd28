suites += {
  'name': 'firewall',
  'sources': files('../sip/peer.c', '../sip/site.c', 'bad_proxy_test.c', 'http_proxy_test.c',
                   'one_port_test.c', 'perimeter.c', 'public_address_test.c'),
  'dependencies': [test_federation, sofia],
}
