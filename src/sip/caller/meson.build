sip_sources += files('caller.c', 'digest_client.c', 'dns.c', 'errand.c', 'flow.c', 'hops.c',
                     'outgoing_call.c', 'outgoing_refer.c', 'passage.c', 'splice.c',
                     'petition.c', 'pursuit.c',
                     'registration.c', 'route.c', 'standby.c', 'summons.c', 'upkeep.c',
                     'witness.c')
sip_sources += files('move.c', 'news.c', 'own_session.c', 'reinvite.c', 'tripwire.c')
