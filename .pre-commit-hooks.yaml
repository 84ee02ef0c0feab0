- id: qresynth-check
  name: qresynth (check)
  description: Fail if T or CS gates can be saved in an OpenQASM file.
  entry: qresynth --check --force-exclude
  language: golang
  files: (?i)\.qasm[23]?$
  require_serial: true
- id: qresynth
  name: qresynth (rewrite)
  description: Optimise OpenQASM files in place.
  entry: qresynth -w --force-exclude
  language: golang
  files: (?i)\.qasm[23]?$
  require_serial: true
