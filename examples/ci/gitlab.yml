# Add to .gitlab-ci.yml, with a copy of qresynth in tools/qresynth.
circuits:
  image: golang:1
  parallel: 2
  variables:
    GIT_SUBMODULE_STRATEGY: normal
  script:
    - go install -C tools/qresynth ./cmd/qresynth
    - qresynth --check --shard "$CI_NODE_INDEX/$CI_NODE_TOTAL" --report qresynth.html circuits
  artifacts:
    when: always
    paths: [qresynth.html]
