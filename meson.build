project(
  'plenum',
  ['c', 'cpp'],
  version: '0.1.0',
  license: 'Apache-2.0',
  meson_version: '>=1.0',
  default_options: ['c_std=gnu11', 'cpp_std=c++17', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DPLENUM_VERSION="@0@"'.format(meson.project_version()),
  '-Wconversion',
  '-Wformat=2',
  '-Wshadow',
  '-Wvla',
  language: ['c', 'cpp'],
)
add_project_arguments('-Wmissing-prototypes', '-Wstrict-prototypes', language: 'c')

public_includes = include_directories('include')
includes = [public_includes, include_directories('src')]
pkgconfig = import('pkgconfig')
# Outside the system's own folders, a program needs to be told where the libraries are.
library_flags = ['-L${libdir}']
if get_option('prefix') != '/usr'
  library_flags += '-Wl,-rpath,${libdir}'
endif

threads = dependency('threads')
libm = cc.find_library('m')
jansson = dependency('jansson', include_type: 'system')

# Each folder of src/ is a static library that depends only on those listed before it.
module = {'include_directories': includes, 'gnu_symbol_visibility': 'hidden', 'pic': true}
subdir('src/base')
subdir('src/encoding')
subdir('src/floor')
subdir('src/conference')
subdir('src/space')
subdir('src/fom')
subdir('src/wire')
subdir('src/rti')
subdir('src/channel')
subdir('src/channel/udp')
subdir('src/identity')
subdir('src/sip')
subdir('src/bfcp')
subdir('src/server')
subdir('src/client')
subdir('src/hla1516e')
subdir('src/command')
subdir('fom')
subdir('tools')
subdir('examples')
subdir('cmake')
subdir('completion')
subdir('man')

check = dependency('check', required: get_option('tests'), include_type: 'system')
if check.found()
  subdir('tests')
endif
