sip_sources += files('admission.c', 'answerer.c', 'dialog.c', 'invitation.c', 'listener.c',
                     'request.c', 'services.c', 'way_back.c')
