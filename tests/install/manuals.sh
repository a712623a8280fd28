# shellcheck shell=bash
# Compares the installed man pages and completion with what the programs say of themselves.

commands_of() {
  "$@" --help | sed -n 's/^  \([a-z]\+\) .*/\1/p'
}

options_of() {
  "$@" --help | sed -n 's/^  \(--[a-z-]\+\).*/\1/p'
}

plenum_words() {
  local command
  options_of plenum
  for command in $(commands_of plenum); do
    echo "$command"
    options_of plenum "$command"
  done
}

# The words that have a paragraph of their own under the headings that match.
# entries_of PAGE HEADINGS
entries_of() {
  zcat --force "$1"* | awk -v headings="^($2)\$" '
    tagged && heading ~ headings { gsub(/\\/, "", $2); print $2 }
    $1 == ".SH" { heading = $2 }
    { tagged = $1 == ".TP" }'
}

# expect_entries PAGE HEADINGS WORDS
expect_entries() {
  [[ $3 ]] || fail "The program gave no words to look for in $1"
  diff <(sort -u <<<"$3") <(entries_of "$1" "$2" | sort) ||
    fail "$1 lacks the words marked <, and should not have those marked >"
}

check_manuals() {
  local pages=$1/share/man
  expect_entries "$pages/man1/plenum.1" 'COMMANDS|OPTIONS' "$(plenum_words)"
  expect_entries "$pages/man8/plenumd.8" OPTIONS "$(options_of plenumd)"
  expect_entries "$pages/man5/plenumd.conf.5" 'SERVER|IDENTITY|OUTBOUND|LIMITS' \
    "$(plenumd --check | sed -n 's/ =.*//p')"
}

# expect_completion OFFERED WORD...
expect_completion() {
  local offered=$1
  shift
  local COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMPREPLY
  # As at a prompt, a command that fails does not end it.
  _plenum "$1" "${COMP_WORDS[COMP_CWORD]}" "${COMP_WORDS[COMP_CWORD - 1]}" || true
  [[ ${COMPREPLY[*]} == "$offered" ]] || fail "'$*' completes to '${COMPREPLY[*]}', not '$offered'"
}

check_completion() {
  local program
  for program in plenum plenumd; do
    complete -r
    # shellcheck source=completion/bash.sh
    source "$1/share/bash-completion/completions/$program"
    complete -p "$program" >/dev/null
  done
  mkdir model-folder
  touch 'model file.xml'
  expect_completion watch plenum --json wa
  expect_completion doctor plenum doc
  expect_completion --floors plenum tree Airspace --fl
  expect_completion '' plenum list --fl
  expect_completion regions plenum bench re
  expect_completion 'model file.xml' plenum fom 'model f'
  expect_completion 'model file.xml' plenum demo --fom = 'model f'
  expect_completion '' plenum --server wa
  expect_completion remove plenum user re
  expect_completion model-folder plenum ca model
  expect_completion --state-dir plenumd --st
  expect_completion model-folder plenumd --state-dir model
}
