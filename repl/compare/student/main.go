// Student stands in for a student's own APS evaluator and type checker, in the
// tests of apsrepl compare. It shares no code with the rest of the project.
//
//	student run   [-fault NAME] [-style STYLE] [-bits N] [-lacks WORD] [-one-echo] [FILE]
//	student check [-fault NAME] [-style STYLE] [-lacks WORD] [FILE]
//	student faults run|check
//
// It knows the course's own grammar up to aps3, and is right unless it is given
// a fault. A fault is one mistake in one rule. The table in faults.go lists
// them; search for a name to find its branch. With no FILE, the program is the
// standard input. Like most students' evaluators, run does not check types.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
)

var errUsage = errors.New("usage: student run|check [flags] [FILE], or student faults run|check")

// options is what the command line asks of run or check.
type options struct {
	fault   fault
	style   string
	bits    uint // the width of integers, or 0 for no limit
	dialect dialect
	path    string // empty for the standard input
}

func main() {
	err := dispatch(os.Args[1:], os.Stdin, os.Stdout)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
}

func dispatch(arguments []string, input io.Reader, output io.Writer) error {
	if len(arguments) == 0 {
		return errUsage
	}
	name := arguments[0]
	if name == "faults" && len(arguments) == 2 {
		return listFaults(arguments[1], output)
	}
	if name != "run" && name != "check" {
		return errUsage
	}
	chosen, err := parseOptions(name, arguments[1:])
	if err != nil {
		return err
	}
	source, err := readSource(chosen.path, input)
	if err != nil {
		return err
	}
	if name == "run" {
		return runProgram(string(source), chosen, output)
	}
	return checkProgram(string(source), chosen, output)
}

// parseOptions reads the flags and the file of the command run or check.
func parseOptions(name string, arguments []string) (options, error) {
	var chosen options
	flags := flag.NewFlagSet(name, flag.ExitOnError)
	flags.StringVar((*string)(&chosen.fault), "fault", "", "the mistake to make")
	flags.StringVar(&chosen.style, "style", styles[name][0], "how to print the result")
	flags.StringVar(&chosen.dialect.lacks, "lacks", "", "a word that the parser refuses")
	if name == "run" {
		flags.UintVar(&chosen.bits, "bits", 0, "wrap integers at 64, 63 or 32 bits")
		flags.BoolVar(&chosen.dialect.oneEcho, "one-echo", false, "require one ECHO, at the end")
	}
	err := flags.Parse(arguments)
	if err != nil {
		return chosen, err
	}
	chosen.path = flags.Arg(0)
	switch {
	case flags.NArg() > 1:
		return chosen, errUsage
	case chosen.fault != "" && !chosen.fault.belongsTo(name):
		return chosen, fmt.Errorf("%s has no fault %q", name, chosen.fault)
	case !slices.Contains(styles[name], chosen.style):
		return chosen, fmt.Errorf("%s has no style %q", name, chosen.style)
	case !slices.Contains([]uint{0, 32, 63, 64}, chosen.bits):
		return chosen, errors.New("-bits takes 64, 63 or 32")
	}
	return chosen, nil
}

func readSource(path string, input io.Reader) ([]byte, error) {
	if path == "" {
		return io.ReadAll(input)
	}
	return os.ReadFile(path)
}

func runProgram(source string, chosen options, output io.Writer) error {
	printBanner(output, chosen)
	program, err := parse(source, chosen.dialect)
	if err != nil {
		return err
	}
	machine := evaluator{fault: chosen.fault, bits: chosen.bits}
	err = catch(func() { machine.block(nil, program) })
	if err == nil || printsAsItGoes(chosen.style) {
		printEchoes(output, chosen.style, machine.echoes)
	}
	return err
}

func checkProgram(source string, chosen options, output io.Writer) error {
	program, err := parse(source, chosen.dialect)
	if err != nil {
		return err
	}
	typer := checker{fault: chosen.fault}
	typeError := catch(func() { typer.block(nil, program) })
	if typeError != nil {
		fmt.Fprintln(output, verdicts[chosen.style].refused)
	} else {
		fmt.Fprintln(output, verdicts[chosen.style].accepted)
	}
	return nil
}
