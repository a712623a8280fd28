# Meson's cmake module would need CMake to be installed, and these two files do not.
foreach name : ['PlenumConfig.cmake', 'PlenumConfigVersion.cmake']
  configure_file(
    input: name + '.in',
    output: name,
    format: 'cmake@',
    configuration: {
      'VERSION': meson.project_version(),
      'MAJOR_VERSION': meson.project_version().split('.')[0],
      'POINTER_SIZE': cc.sizeof('void *'),
      'LIBDIR': get_option('prefix') / get_option('libdir'),
      'INCLUDEDIR': get_option('prefix') / get_option('includedir'),
      'DATADIR': get_option('prefix') / get_option('datadir'),
    },
    install_dir: get_option('libdir') / 'cmake/Plenum',
  )
endforeach
