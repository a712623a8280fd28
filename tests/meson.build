# A folder adds {'name', 'sources', 'dependencies'} to `suites` for each test program, and may add
# 'timeout' in seconds. Every program speaks TAP, so that each case is counted.
suites = []
subdir('support')
subdir('base')
subdir('encoding')
subdir('floor')
subdir('conference')
subdir('space')
subdir('fom')
subdir('wire')
subdir('rti')
subdir('channel')
subdir('identity')
subdir('sip')
subdir('sip/caller')
subdir('sip/events')
subdir('bfcp')
subdir('server')
subdir('client')
subdir('handover')
subdir('resuming')
subdir('policy')
subdir('firewall')
subdir('hla1516e')
subdir('hot_path')
subdir('command')
subdir('tools')
subdir('voip')

test_environment = {
  'PLENUM_SOURCE_DIR': meson.project_source_root(),
  'PLENUM_BUILD_DIR': meson.project_build_root(),
}
foreach suite : suites
  test(
    suite['name'],
    executable(
      suite['name'].underscorify() + '_test',
      suite['sources'],
      dependencies: [test_support, suite['dependencies']],
    ),
    env: test_environment,
    protocol: 'tap',
    timeout: suite.get('timeout', 300),
  )
endforeach
subdir('lab')
