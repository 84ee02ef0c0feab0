#!/bin/sh
# Cross-compiles release archives into dist/, or into the folder given second.
# Usage: scripts/release.sh VERSION [FOLDER]
set -eu
version=${1:?usage: scripts/release.sh VERSION [FOLDER]}
root=$(cd "$(dirname "$0")/.." && pwd)
mkdir -p "${2:-$root/dist}"
cd "${2:-$root/dist}"
for target in linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64; do
  name=qresynth-$version-${target%/*}-${target#*/}
  mkdir -p "$name"
  CGO_ENABLED=0 GOOS=${target%/*} GOARCH=${target#*/} \
    go build -C "$root" -trimpath -ldflags "-s -w -X main.release=$version" -o "$PWD/$name/" ./cmd/qresynth
  cp "$root/LICENSE" "$root/config.yaml" "$name"
  tar -czf "$name.tar.gz" "$name"
  rm -r "$name"
done
{ sha256sum qresynth-"$version"-*.tar.gz 2>/dev/null || shasum -a 256 qresynth-"$version"-*.tar.gz; } >SHA256SUMS
