# Bash completion for slotfit. It reads the commands, flags and choices from --help.
# shellcheck shell=bash

# Prints the words that may come next: $1 is the program, $2 the word so far, $3 the one before.
_slotfit_words() {
  if ((COMP_CWORD == 1)); then
    "$1" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'
    echo --help --version
    return
  fi
  local help
  help=$("$1" help "${COMP_WORDS[1]}" 2>/dev/null) || return
  if [[ $2 == -* ]]; then
    sed -n '/^Flags:/,/^$/s/^  \(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p' <<<"$help"
  elif [[ $3 =~ ^--[a-z-]+$ ]]; then
    sed -n "/^Flags:/,/^\$/s/^  $3 \([a-z][a-z0-9|]*\).*/\1/p" <<<"$help" | tr '|' ' '
  elif ((COMP_CWORD == 2)); then
    sed -n '/^Usage:/,/^$/s/^  slotfit [a-z]* \([a-z][a-z0-9|]*\).*/\1/p' <<<"$help" | tr '|' ' '
  fi
}

_slotfit() {
  local word=$2 before=$3
  # Bash splits --flag=value into three words.
  if [[ $before == = ]]; then
    before=${COMP_WORDS[COMP_CWORD - 2]}
  elif [[ $word == = ]]; then
    word=
  fi
  mapfile -t COMPREPLY < <(compgen -W "$(_slotfit_words "${1/#\~/$HOME}" "$word" "$before")" -- "$word")
}

# With no word to offer, Bash offers file names.
complete -o default -F _slotfit slotfit
