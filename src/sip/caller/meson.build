sip_sources += files('caller.c', 'digest_client.c', 'dns.c', 'errand.c', 'flow.c', 'hops.c',
                     'outgoing_call.c', 'registration.c')
