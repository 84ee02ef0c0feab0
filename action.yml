name: qresynth
description: Fail if T or CS gates can be saved in a repository's OpenQASM files.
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
