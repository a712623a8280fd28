sofia = dependency('sofia-sip-ua', include_type: 'system')
sip_sources = files('address.c', 'description.c', 'designator.c', 'designator_network.c',
                    'designator_words.c', 'headers.c',
                    'loop.c', 'proof.c', 'refusal.c', 'session.c', 'tls.c', 'udp_stream.c',
                    'tls_connection.c', 'tls_peer.c',
                    'tls_finding.c', 'tls_trust.c', 'watch.c')
subdir('caller')
subdir('answerer')
subdir('events')
sip_dependencies = [identity, jansson, libm, cc.find_library('resolv'),
                    dependency('libxml-2.0', include_type: 'system')]
sip = declare_dependency(
  link_with: static_library(
    'sip',
    sip_sources,
    dependencies: sip_dependencies + sofia,
    kwargs: module,
  ),
  dependencies: sip_dependencies,
)
