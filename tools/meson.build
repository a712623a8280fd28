subdir('plenumd')
subdir('plenum')
subdir('hlabench')
subdir('lab')
