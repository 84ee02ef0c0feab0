name: qresynth
description: Fail if T or CS gates can be saved in a repository's OpenQASM files, or if their costs rose.
inputs:
  paths:
    description: Files and folders to check, one on each line.
    default: .
  args:
    description: More flags, separated by spaces, such as "-O1 --shard 1/4".
    default: ""
  sarif:
    description: Where to write a SARIF report, if anywhere. The name must end in .sarif.
    default: ""
  baseline:
    description: A file from "qresynth stats --baseline FILE --update". The step then also fails on a rise.
    default: ""
  baseline-args:
    description: More flags for the baseline, separated by spaces, such as "--guard t,t_depth".
    default: ""
runs:
  using: composite
  steps:
    - uses: actions/setup-go@v5
      with:
        go-version: stable
        cache: false
    - shell: bash
      run: bash "$GITHUB_ACTION_PATH/scripts/action.sh"
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_ARGS: ${{ inputs.args }}
        INPUT_SARIF: ${{ inputs.sarif }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_BASELINE_ARGS: ${{ inputs.baseline-args }}
