// Mutate plants one-line bugs in qresynth, one at a time, and shows that each ends
// in an internal error or in a right circuit. An interpreter that shares no code
// with the product is the judge. Run it from the root of the module:
//
//	go run ./scripts/mutate [-only REGEXP] [-programs N]
//
// It fails if a bug writes a wrong circuit, and also if one has no effect, since
// that proves nothing.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/qresynth/qresynth/scripts/mutate/planted"
)

var (
	only     = flag.String("only", "", "run only the mutations whose names match this regular expression")
	programs = flag.Int("programs", 24, "how many programs each mutation is tried on")
	trialOf  = flag.String("trial", "", "run this workload and print the outcomes; the script calls itself so")
)

// timeout stops a trial whose bug keeps the optimiser from ending.
const timeout = 2 * time.Minute

// The verdicts on a mutation.
const (
	caught    = "caught"      // an internal error on some program, and no wrong circuit
	harmless  = "harmless"    // other circuits than without it, all of them right
	wrong     = "WRONG"       // a wrong circuit, or an error above the one reported
	noEffect  = "no effect"   // it ran, and changed no output
	unreached = "not reached" // its code never ran
	broken    = "broken"      // the trial crashed or did not end
)

func main() {
	flag.Parse()
	var err error
	if *trialOf != "" {
		err = json.NewEncoder(os.Stdout).Encode(runTrial(workloads[*trialOf], *programs))
	} else {
		err = runAll()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "mutate:", err)
		os.Exit(1)
	}
}

func runAll() error {
	chosen, err := regexp.Compile(*only)
	if err != nil {
		return err
	}
	root, err := os.Getwd()
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "mutate")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	binary, err := buildMutant(root, dir)
	if err != nil {
		return err
	}
	todo := slices.DeleteFunc(slices.Clone(mutations), func(m mutation) bool { return !chosen.MatchString(m.name) })
	totals := judgeAll(binary, todo)
	fmt.Printf("\n%d mutations:", len(todo))
	for _, verdict := range []string{caught, harmless, wrong, noEffect, unreached, broken} {
		fmt.Printf("  %s %d", verdict, totals[verdict])
	}
	fmt.Println()
	if totals[caught]+totals[harmless] < len(todo) {
		return errors.New("not every mutation is caught or harmless")
	}
	return nil
}

// judgeAll prints a row for each mutation as it ends, and counts the verdicts.
func judgeAll(binary string, todo []mutation) map[string]int {
	baselines := map[string]func() (trial, error){}
	for name := range workloads {
		baselines[name] = sync.OnceValues(func() (trial, error) { return startTrial(binary, name, "") })
	}
	totals := map[string]int{}
	var printing sync.Mutex
	var running sync.WaitGroup
	slots := make(chan struct{}, runtime.GOMAXPROCS(0))
	for _, m := range todo {
		slots <- struct{}{}
		running.Go(func() {
			defer func() { <-slots }()
			verdict, detail := judge(binary, m, baselines[m.workload])
			printing.Lock()
			defer printing.Unlock()
			totals[verdict]++
			fmt.Printf("%-12s%-32s%.130s\n", verdict, m.name, detail)
		})
	}
	running.Wait()
	return totals
}

// startTrial runs a workload in a process where the named bug, if any, is on.
func startTrial(binary, workload, bug string) (trial, error) {
	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	defer cancel()
	command := exec.CommandContext(ctx, binary, "-trial", workload, "-programs", fmt.Sprint(*programs))
	command.Env = append(os.Environ(), planted.Variable+"="+bug)
	var result trial
	output, err := command.Output()
	if err != nil {
		return result, err
	}
	err = json.Unmarshal(output, &result)
	return result, err
}

// judge compares the trial of a mutation with the one without any.
func judge(binary string, m mutation, baseline func() (trial, error)) (verdict, detail string) {
	clean, err := baseline()
	if err != nil {
		return broken, "without the bug: " + err.Error()
	}
	faults := slices.Concat(clean.Wrong, clean.Errors)
	if len(faults) > 0 {
		return broken, "without the bug: " + faults[0]
	}
	mutated, err := startTrial(binary, m.workload, m.name)
	if err != nil {
		return broken, err.Error()
	}
	return mutated.verdict(clean)
}

func (t trial) verdict(clean trial) (verdict, detail string) {
	switch {
	case len(t.Wrong) > 0:
		return wrong, fmt.Sprintf("%2d× %s", len(t.Wrong), t.Wrong[0])
	case len(t.Errors) > 0:
		return caught, fmt.Sprintf("%2d× %s", len(t.Errors), t.Errors[0])
	case !t.Reached:
		return unreached, ""
	case t.Digest == clean.Digest:
		return noEffect, ""
	}
	return harmless, ""
}
