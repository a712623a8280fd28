# Our FOMs are installed, and also become C strings, so that `plenum` works from any prefix.
fom_strings = configuration_data()
foreach name : ['Airspace', 'Bench', 'Seaport']
  text = import('fs').read(name + '.xml')
  text = text.replace('\\', '\\\\').replace('"', '\\"').replace('\n', '\\n')
  fom_strings.set(name.to_upper() + '_FOM', '"' + text + '"')
  install_data(name + '.xml', install_dir: get_option('datadir') / 'plenum/fom')
endforeach
configure_file(output: 'built_in_foms.h', configuration: fom_strings)
built_in_foms = declare_dependency(include_directories: include_directories('.'))
