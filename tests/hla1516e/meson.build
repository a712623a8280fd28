suites += {
  'name': 'hla1516e',
  'sources': files('encoding_test.cpp', 'federation_test.cpp', 'handover_test.cpp',
                   'object_test.cpp', 'stage.cpp', 'time_region_test.cpp', 'values_test.cpp'),
  'dependencies': [
    librti1516e,
    threads,
    # Optimizing these would take far longer than running them.
    declare_dependency(compile_args: '-O0'),
    # The harness has a plenum_last_error of its own, which must not replace the library's.
    declare_dependency(link_args: '-Wl,--exclude-libs,ALL'),
  ],
}

executable(
  'old_style',
  'styles/old.cpp',
  dependencies: librti1516e,
  override_options: ['cpp_std=c++11'],
)
executable(
  'standard_taker',
  'styles/standard_taker.cpp',
  dependencies: librti1516e,
  # Some federates are built so. UBSan needs the types, to check the library's calls to it.
  cpp_args: get_option('b_sanitize') == 'none' ? ['-fno-rtti'] : [],
)
suites += {'name': 'hla1516e programs', 'sources': files('programs_test.c'), 'dependencies': []}
