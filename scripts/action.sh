#!/usr/bin/env bash
# The GitHub Action: builds qresynth, checks the paths and any baseline, and writes
# annotations and a job summary. Inputs come through the environment, so they are
# never run as code.
set -euo pipefail
work=$(mktemp -d "${RUNNER_TEMP:-/tmp}/qresynth.XXXXXX")
trap 'rm -rf "$work"' EXIT
go build -C "$GITHUB_ACTION_PATH" -o "$work/qresynth" ./cmd/qresynth

flags=(--check --report "$work/annotations.github" --report "$work/summary.md")
if [ -n "${INPUT_SARIF:-}" ]; then flags+=(--report "$INPUT_SARIF"); fi
read -r -d '' -a extra <<<"${INPUT_ARGS:-}" || true
read -r -d '' -a baseline_extra <<<"${INPUT_BASELINE_ARGS:-}" || true
paths=()
while IFS= read -r path; do
  if [ -n "$path" ]; then paths+=("$path"); fi
done <<<"${INPUT_PATHS:-.}"

# Messages hold file names, so the runner must not look for commands in them.
token=$(basename "$work")$RANDOM$RANDOM
echo "::stop-commands::$token"
status=0
"$work/qresynth" "${flags[@]}" ${extra[@]+"${extra[@]}"} -- "${paths[@]}" 2>&1 || status=$?
baseline_status=0
if [ -n "${INPUT_BASELINE:-}" ]; then
  "$work/qresynth" stats --baseline "$INPUT_BASELINE" ${baseline_extra[@]+"${baseline_extra[@]}"} -- "${paths[@]}" 2>&1 |
    tee "$work/baseline.txt" || baseline_status=$?
fi
echo "::$token::"
if [ -f "$work/summary.md" ]; then
  cat "$work/annotations.github"
  cat "$work/summary.md" >>"${GITHUB_STEP_SUMMARY:-/dev/null}"
fi
if [ -s "$work/baseline.txt" ]; then
  # Indented lines are a block of code, which nothing in them can end.
  { printf '\n### Baseline\n\n'; head -n 200 "$work/baseline.txt" | sed 's/^/    /'; } >>"${GITHUB_STEP_SUMMARY:-/dev/null}"
fi
if [ "$baseline_status" -ne 0 ]; then
  echo "::error title=qresynth::The baseline check failed. The job summary says why."
fi
exit $((status > baseline_status ? status : baseline_status))
