install_man('plenum.1', 'plenumd.8', 'plenumd.conf.5')
