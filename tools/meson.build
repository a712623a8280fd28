subdir('plenumd')
subdir('plenum')
