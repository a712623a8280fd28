examples_folder = get_option('datadir') / 'doc/plenum/examples'
foreach name : ['publisher', 'subscriber', 'time_stepped', 'event_driven']
  executable(name, name + '.c', dependencies: libplenum)
  install_data(name + '.c', install_dir: examples_folder)
endforeach

executable('federate', 'federate.cpp', dependencies: librti1516e)
install_data('federate.cpp', 'CMakeLists.txt', install_dir: examples_folder)
