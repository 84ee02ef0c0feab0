package main

// driverBugs are planted in internal/driver.
var driverBugs = []mutation{
	{
		name: "whole-epsilon-each", workload: "epsilon", file: "internal/driver/approximate.go",
		pattern: `«float64(max(rotations, 1))»`, expression: `1`,
	},
}
