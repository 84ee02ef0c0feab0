gate_set: clifford+cs
level: 3
passes: [cancel, merge]
keep: [ccx]
weights: {cs: 2, t: 3}
search_nodes: 1000
effort: 2000
max_2q_growth: 12.5
keep_connectivity: true
angle_tolerance: 1e-9
phase_convention: qiskit
verify: true
check: any
include_paths: [gates]
exclude: [vendor, "generated/**"]
