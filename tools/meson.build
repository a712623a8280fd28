subdir('plenumd')
subdir('plenum')
subdir('hlabench')
