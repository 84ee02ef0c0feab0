package main

// driverBugs are planted in the driver.
var driverBugs = []mutation{
	{
		name: "whole-epsilon-each", workload: "epsilon", file: "approximate.go",
		pattern: `«float64(max(rotations, 1))»`, expression: `1`,
	},
}
