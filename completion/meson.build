# bash-completion loads the file that is named after the program.
foreach name : ['plenum', 'plenumd']
  install_data(
    'bash.sh',
    rename: name,
    install_dir: get_option('datadir') / 'bash-completion/completions',
  )
endforeach
