#!/bin/sh
# require.sh PROGRAM...: installs the programs that are missing, or says how to.
# Each has a Debian package of its own name. It installs only as root, and never asks for a password.
set -eu

missing=
for program; do
	command -v "$program" >/dev/null || missing="$missing $program"
done
[ -n "$missing" ] || exit 0

if [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null; then
	echo "Installing:$missing" >&2
	export DEBIAN_FRONTEND=noninteractive
	# shellcheck disable=SC2086 # one word for each package
	apt-get update -qq >&2 && apt-get install -qq --no-install-recommends $missing >&2 && exit 0
fi
cat >&2 <<END
Not on the PATH:$missing
  Debian, Ubuntu:  sudo apt-get install$missing
  macOS:           brew install z3 parallel
  cvc5 elsewhere:  put a binary from https://github.com/cvc5/cvc5/releases on the PATH, named cvc5
END
exit 1
