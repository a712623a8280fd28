sip_sources += files()
