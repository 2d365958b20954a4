#!/usr/bin/env bash
# Fills in the man page from the command's own --help: write_manual.sh SLOTFIT TEMPLATE OUTPUT
set -euo pipefail
slotfit=$1

escaped() {
  "$slotfit" "$@" | sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/'/\\\\(aq/g" -e 's/^\./\\\&./'
}

describe() {
  escaped help "$1" | awk -v name="$1" '
    NR == 1 { sub(/^[^:]*: /, ""); print ".SS slotfit " name; print toupper(substr($0, 1, 1)) substr($0, 2) "."; next }
    /^$/ { if (part ~ /Usage|Examples/) print ".fi"; part = ""; print ".PP"; next }
    /^(Usage|Flags|Examples):$/ { part = $0; if (part ~ /Examples/) print; if (part !~ /Flags/) print ".nf"; next }
    part ~ /Flags/ && /^  \\-/ {
      sub(/^  /, ""); flag = $0; sub(/  .*/, "", flag); print ".TP"; print "\\fB" flag "\\fR"
      $0 = substr($0, length(flag) + 1)
    }
    part ~ /Flags/ { sub(/^ +/, ""); if ($0 != "") print; next }
    { print }
    END { print ".fi" }' | sed -e '/^\.PP$/{N;s/^\.PP\n\.TP/.TP/}'
}

while IFS= read -r line; do
  case $line in
  @COMMANDS@)
    for command in $("$slotfit" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
      describe "$command"
    done
    ;;
  @EXIT_STATUS@) escaped --help | sed -n '/^Exit codes:/,/^$/s/^  \([0-9]\)  /.TP\n.B \1\n/p' ;;
  *@VERSION@*) echo "${line/@VERSION@/$("$slotfit" --version | sed -n 1p)}" ;;
  *) printf '%s\n' "$line" ;;
  esac
done <"$2" >"$3"
