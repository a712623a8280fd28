identity = declare_dependency(
  link_with: static_library(
    'identity',
    files('digest.c', 'lab_ca.c', 'lab_certificate.c', 'password.c', 'shared_file.c', 'text_file.c',
          'users.c', 'users_edit.c'),
    dependencies: channel,
    kwargs: module,
  ),
  dependencies: channel,
)
