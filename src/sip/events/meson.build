sip_sources += files('document.c', 'notification.c', 'notifier.c', 'roster.c', 'subscription.c',
                     'terms.c')
