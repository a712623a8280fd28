foreach name : ['publisher', 'subscriber']
  executable(name, name + '.c', dependencies: libplenum)
  install_data(name + '.c', install_dir: get_option('datadir') / 'doc/plenum/examples')
endforeach
