package main

// driverBugs are planted in internal/driver.
var driverBugs = []mutation{
	{
		name: "thrice-the-epsilon", workload: "epsilon", file: "internal/driver/approximate.go",
		pattern: `«1-roundingMargin»`, expression: `3.0`,
	},
}
