sip_sources += files('caller.c', 'flow.c', 'outgoing_call.c')
