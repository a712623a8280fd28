client = static_library(
  'client',
  files('argument_text.c', 'reporting.c',
        'connection.c', 'courier.c', 'declaration.c', 'exchange.c', 'federation.c', 'handover.c', 'keeper.c',
        'line.c', 'line_traffic.c', 'model.c', 'object.c', 'ownership.c', 'redial.c', 'region.c',
        'rti.c', 'save.c', 'support.c', 'time.c', 'udp_offer.c'),
  dependencies: server,
  kwargs: module,
)

# The same code for programs of our own, which also reach the layers below the C API.
plenum_internals = declare_dependency(link_with: client, dependencies: [server, encoding])

exports = meson.current_source_dir() / 'exports.map'
plenum_library = shared_library(
  'plenum',
  link_whole: [client, encoding_library],
  dependencies: server,
  link_args: '-Wl,--version-script=' + exports,
  link_depends: exports,
  version: meson.project_version(),
  install: true,
)
libplenum = declare_dependency(link_with: plenum_library, include_directories: public_includes)

install_subdir(meson.project_source_root() / 'include/plenum', install_dir: get_option('includedir'))

pkgconfig.generate(
  name: 'plenum',
  description: 'An HLA run-time infrastructure in which a federation is a SIP conference',
  libraries: library_flags + '-lplenum',
)
