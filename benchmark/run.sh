#!/bin/sh
# Runs qresynth and its peers on a folder of OpenQASM 2 files. Needs Go and Python.
# Usage: benchmark/run.sh FOLDER [flags of compare.py]
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
venv=${VIRTUAL_ENV:-$root/.venv}
[ -d "$venv" ] || python3 -m venv "$venv"
"$venv/bin/pip" install -q -r "$root/benchmark/requirements.txt"
go build -C "$root" -o "$venv/bin/qresynth" ./cmd/qresynth
PATH=$venv/bin:$PATH exec python "$root/benchmark/compare.py" "$@"
