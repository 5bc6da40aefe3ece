#!/bin/sh
# Installs the last commit in each of the ways that users do, under a scratch folder,
# and has each installation solve a sample from another folder.
set -eu

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
git clone -q "file://$(git rev-parse --show-toplevel)" "$scratch/clone"
cd "$scratch"
cp clone/testdata/samples/clamp.sl .

fail() {
	echo "FAIL: $*" >&2
	exit 1
}

try() {
	"$1/bin/sygus2smt" solve --timeout 60s clamp.sl >answer
	"$1/bin/sygus2smt" verify clamp.sl answer | grep -qx correct || fail "$1: the answer is not correct"
	gzip -cdf "$1"/share/man/man1/sygus2smt.1* | grep -q 'oracle\\-dir' || fail "$1: no man page"
	bash -n "$1/share/bash-completion/completions/sygus2smt"
	ls "$1"/share/zsh/*/_sygus2smt "$1"/share/fish/*/sygus2smt.fish >/dev/null
	echo "ok   $2"
}

make -s -C clone install PREFIX="$scratch/a prefix"
try "$scratch/a prefix" "make install"
make -s -C clone uninstall PREFIX="$scratch/a prefix"
[ -z "$(find "a prefix" -type f)" ] || fail "make uninstall leaves files"

make -s -C clone dist PLATFORMS="$(go env GOOS)/$(go env GOARCH)"
mkdir archive
tar -C archive --strip-components 1 -xzf clone/dist/*.tar.gz
try archive "archive"

if [ "$(go env GOOS)" = linux ] && command -v dpkg-deb >/dev/null; then
	[ "$(dpkg-deb --field clone/dist/*.deb Recommends)" = "z3, cvc5" ] || fail "the .deb does not recommend the solvers"
	dpkg-deb --extract clone/dist/*.deb deb
	try deb/usr ".deb"
fi
