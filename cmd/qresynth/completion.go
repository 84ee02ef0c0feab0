package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/qresynth/qresynth/internal/report"
)

// choices holds the words that some flags take.
var choices = [][2]string{
	{"--gate-set", "clifford+t clifford+cs cnot-dihedral toffoli+h"},
	{"--report-format", strings.Join(report.Formats(), " ")},
	{"--level", "1 2 3"},
}

func (a *app) completion(args []string) error {
	switch strings.Join(args, " ") {
	case "bash":
		return a.print([]byte(bashCompletion()))
	case "zsh":
		return a.print([]byte("autoload -U +X compinit bashcompinit && compinit && bashcompinit\n" + bashCompletion()))
	case "fish":
		return a.print([]byte(fishCompletion()))
	}
	return errors.New("completion takes bash, zsh or fish")
}

func commandNames() string {
	var names []string
	for _, c := range commands()[1:] {
		names = append(names, c.name)
	}
	return strings.Join(names, " ")
}

func bashCompletion() string {
	var byCommand, byFlag strings.Builder
	for _, c := range append(commands()[1:], commands()[0]) {
		var flags []string
		c.flagSet(new(options)).VisitAll(func(f *pflag.Flag) { flags = append(flags, "--"+f.Name) })
		fmt.Fprintf(&byCommand, "      %s) words='%s' ;;\n", cmp.Or(c.name, "*"), strings.Join(flags, " "))
	}
	for _, c := range choices {
		fmt.Fprintf(&byFlag, "    %s) words='%s' ;;\n", c[0], c[1])
	}
	return `_qresynth() {
  local word=${COMP_WORDS[COMP_CWORD]} words=
  if [[ $word == -* ]]; then
    case ${COMP_WORDS[1]} in
` + byCommand.String() + `    esac
  fi
  case ${COMP_WORDS[COMP_CWORD-1]} in
` + byFlag.String() + `    completion) words='bash zsh fish' ;;
  esac
  if [[ $COMP_CWORD == 1 && -n $word && $word != -* ]] && ! compgen -f -- "$word" >/dev/null; then
    words='` + commandNames() + `'
  fi
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _qresynth qresynth
`
}

func fishCompletion() string {
	var b strings.Builder
	quote := strings.NewReplacer(`\`, `\\`, `'`, `\'`, "`", "").Replace
	for _, c := range commands() {
		when := "__fish_seen_subcommand_from " + c.name
		if c.name == "" {
			when = "not __fish_seen_subcommand_from " + commandNames()
		} else {
			fmt.Fprintf(&b, "complete -c qresynth -n __fish_use_subcommand -a %s -d '%s'\n", c.name, quote(c.summary))
		}
		c.flagSet(new(options)).VisitAll(func(f *pflag.Flag) {
			fmt.Fprintf(&b, "complete -c qresynth -n '%s' -l %s -d '%s'", when, f.Name, quote(f.Usage))
			for _, c := range choices {
				if c[0] == "--"+f.Name {
					fmt.Fprintf(&b, " -x -a '%s'", c[1])
				}
			}
			b.WriteString("\n")
		})
	}
	return b.String()
}
