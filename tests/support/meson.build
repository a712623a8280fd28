test_includes = include_directories('..')
test_support = declare_dependency(
  link_with: static_library(
    'test_support',
    files('coturn.c', 'dnsmasq.c', 'kamailio.c', 'port.c', 'process.c', 'suite.c', 'tinyproxy.c'),
    dependencies: [base, check, identity],
    include_directories: test_includes,
  ),
  dependencies: [base, check],
  include_directories: test_includes,
)
subdir('federation')
