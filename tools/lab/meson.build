# It is preloaded into programs that may not have a sanitizer's run-time library.
shared_module('across', 'across.c', name_prefix: '', dependencies: threads,
              override_options: ['b_sanitize=none'])
