# shellcheck shell=bash
# Completes plenum and plenumd. Commands and options come from --help, so no list is kept here.

# _plenum_offer WORD COMPGEN-OPTION...
_plenum_offer() {
  mapfile -t COMPREPLY < <(compgen "${@:2}" -- "$1")
}

_plenum_offer_paths() {
  compopt -o filenames 2>/dev/null
  _plenum_offer "$@"
}

_plenum() {
  local program=${1/#\~\//$HOME/} word=$2 previous=$3
  local help commands command='' typed
  COMPREPLY=()
  help=$("$program" --help 2>/dev/null) || return
  commands=$(sed -n 's/^  \([a-z]\+\) .*/\1/p' <<<"$help")
  for typed in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    if [[ $typed && $'\n'$commands$'\n' == *$'\n'"$typed"$'\n'* ]]; then
      command=$typed
      help=$("$program" "$command" --help 2>/dev/null)
      break
    fi
  done

  # Bash splits --option=value into three words.
  [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
  if [[ $previous == --* && $help =~ $'\n  '"$previous "([A-Z]+) ]]; then
    case ${BASH_REMATCH[1]} in
    FILE) _plenum_offer_paths "$word" -f ;;
    DIR) _plenum_offer_paths "$word" -d ;;
    esac
  elif [[ $word == -* || -z $commands ]]; then
    _plenum_offer "$word" -W "$(sed -n 's/^  \(--[a-z-]\+\).*/\1/p' <<<"$help")"
  elif [[ -z $command ]]; then
    _plenum_offer "$word" -W "$commands"
  elif [[ ${help%%$'\n'*} == *FILE* ]]; then
    _plenum_offer_paths "$word" -f
  elif [[ ${help%%$'\n'*} == *DIR* ]]; then
    _plenum_offer_paths "$word" -d
  elif [[ ${help%%$'\n'*} == *'[NAME]'* ]]; then
    _plenum_offer "$word" -W "$(sed -n 's/^  \([a-z]\+\) .*/\1/p' <<<"$help")"
  fi
}

complete -F _plenum plenum plenumd
