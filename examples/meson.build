foreach name : ['publisher', 'subscriber', 'time_stepped', 'event_driven']
  executable(name, name + '.c', dependencies: libplenum)
  install_data(name + '.c', install_dir: get_option('datadir') / 'doc/plenum/examples')
endforeach
