# shellcheck shell=sh disable=SC2034 # the scripts that read this use the variables
# What the packaging scripts begin with. They work in a folder that is removed when they end.
set -eu
umask 022
scripts=$(cd "$(dirname "$0")" && pwd)
checkout=$(dirname "$scripts")
id=app.morendo.synth
version=$(sed -n 's/^Version = "\(.*\)".*/\1/p' "$checkout/FyneApp.toml")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() { echo "$*" >&2; exit 1; }

# build OUTPUT LINKER-FLAGS [GO-FLAGS...]
build() {
	output=$PWD/$1 flags=$2
	shift 2
	CGO_ENABLED=1 go build -C "$checkout" -trimpath -buildvcs=false -ldflags "-s -w $flags" -o "$output" "$@" .
}

add_licences() {
	install -m 644 "$checkout/LICENSE" "$1/LICENSE.txt"
	install -m 644 "$checkout/app/internal/notices/NOTICES.txt" "$1"
}

release() { echo "morendo-$version-$(go env GOOS)-$(go env GOARCH)"; }

publish() {
	mkdir -p "$checkout/dist"
	mv "$1" "$checkout/dist"
	echo "Wrote dist/$1"
}
