standard_api = {
  'include_directories': includes,
  'gnu_symbol_visibility': 'hidden',
  'link_args': '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
  'link_depends': 'exports.map',
  'version': meson.project_version(),
  'install': true,
  'install_rpath': '$ORIGIN',
}

rti1516e_library = shared_library(
  'rti1516e',
  files(
    'callbacks.cpp',
    'convert.cpp',
    'declaration.cpp',
    'encoding/array.cpp',
    'encoding/basic.cpp',
    'encoding/element.cpp',
    'encoding/fixed_record.cpp',
    'encoding/opaque_data.cpp',
    'encoding/variant_record.cpp',
    'federation.cpp',
    'handle.cpp',
    'handover.cpp',
    'library.cpp',
    'logical_time.cpp',
    'object.cpp',
    'ownership.cpp',
    'region.cpp',
    'support.cpp',
    'time.cpp',
    'variable_length_data.cpp',
  ),
  dependencies: libplenum,
  kwargs: standard_api,
)
fedtime1516e_library = shared_library(
  'fedtime1516e',
  files('fedtime.cpp'),
  link_with: rti1516e_library,
  kwargs: standard_api,
)
librti1516e = declare_dependency(
  link_with: [rti1516e_library, fedtime1516e_library],
  include_directories: public_includes,
)

install_subdir(meson.project_source_root() / 'include/RTI', install_dir: get_option('includedir'))
pkgconfig.generate(
  name: 'hla-rti1516e',
  description: 'The IEEE 1516.1-2010 C++ API, on Plenum',
  libraries: library_flags + ['-lrti1516e', '-lfedtime1516e'],
)
