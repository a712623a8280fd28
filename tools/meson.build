subdir('plenumd')
