package main

import (
	"fmt"
	"io"
)

// A fault names the one mistake to make. The empty name is none.
type fault string

func (f fault) is(name fault) bool {
	return f == name
}

// faults lists the mistakes that the commands run and check can make.
var faults = map[string][]struct {
	name  fault
	level string // the lowest level that can show it
	rule  string // the rule that it gets wrong; the first, if it spoils several
}{
	"run": {
		{"number-loses-sign", "aps0", "NUM"},
		{"oldest-binding-wins", "aps0", "ID2"},
		{"primitive-cannot-be-shadowed", "aps0", "ID2"},
		{"strict-if", "aps0", "IF1"},
		{"strict-and", "aps0", "AND0"},
		{"strict-or", "aps0", "OR1"},
		{"sub-swapped", "aps0", "PRIM"},
		{"div-swapped", "aps0", "PRIM"},
		{"lt-swapped", "aps0", "PRIM"},
		{"lt-or-equal", "aps0", "PRIM"},
		{"floor-division", "aps0", "PRIM"},
		{"const-overwrites-binding", "aps0", "CONST"},
		{"fun-is-recursive", "aps0", "FUN"},
		{"rec-captures-nothing", "aps0", "FUNREC"},
		{"abs-dynamic-scope", "aps0", "ABS"},
		{"app-dynamic-scope", "aps0", "APP"},
		{"appr-dynamic-scope", "aps0", "APPR"},
		{"app-arguments-reversed", "aps0", "APP"},
		{"arguments-in-closure-environment", "aps0", "APP"},
		{"arguments-see-parameters", "aps0", "APP"},
		{"captured-names-hide-parameters", "aps0", "APP"},

		{"const-aliases-variable", "aps1", "CONST"},
		{"var-reuses-shadowed-cell", "aps1", "VAR"},
		{"closure-captures-store", "aps1", "FUN"},
		{"proc-is-recursive", "aps1", "PROC"},
		{"block-leaks-names", "aps1", "BLOCK"},
		{"then-loses-writes", "aps1", "IF1"},
		{"else-loses-output", "aps1", "IF0"},
		{"while-tests-last", "aps1", "LOOP0"},
		{"while-runs-once", "aps1", "LOOP1"},
		{"call-dynamic-scope", "aps1", "CALL"},
		{"call-arguments-reversed", "aps1", "CALL"},
		{"call-loses-output", "aps1", "CALL"},
		{"value-parameter-aliases", "aps1", "CALL"},

		{"var-copied-in", "aps1a", "REF"},
		{"var-copied-in-and-out", "aps1a", "REF"},

		{"alloc-overlaps-by-one", "aps2", "ALLOC"},
		{"alloc-reserves-one-cell", "aps2", "ALLOC"},
		{"len-off-by-one", "aps2", "LEN"},
		{"vset-copies", "aps2", "VSET"},
		{"const-copies-vector", "aps2", "CONST"},
		{"set-copies-vector", "aps2", "SET"},
		{"set-left-side-first", "aps2", "SET"},
		{"nested-nth-not-followed", "aps2", "LNTH"},
		{"operands-right-to-left", "aps2", "PRIM"},
		{"argument-copies-vector", "aps2", "CALL"},
		{"argument-forgets-alloc", "aps2", "CALL"},
		{"block-frees-live-vectors", "aps2", "BLOCK"},

		{"return-does-not-end-sequence", "aps3", "STATS1"},
		{"return-does-not-leave-loop", "aps3", "LOOP1B"},
		{"afp-dynamic-scope", "aps3", "AFP"},
		{"function-loses-writes", "aps3", "AFP"},
		{"function-loses-output", "aps3", "AFP"},
	},
	"check": {
		{"oldest-binding-wins", "aps0", "IDV"},
		{"if-test-unchecked", "aps0", "IF"},
		{"if-arms-not-compared", "aps0", "IF"},
		{"and-second-unchecked", "aps0", "AND"},
		{"or-second-unchecked", "aps0", "OR"},
		{"app-arity-unchecked", "aps0", "APP"},
		{"only-first-argument-checked", "aps0", "APP"},
		{"all-arrows-agree", "aps0", "APP"},
		{"const-unchecked", "aps0", "CONST"},
		{"fun-result-unchecked", "aps0", "FUN"},
		{"fun-sees-itself", "aps0", "FUN"},
		{"parameters-leak", "aps0", "FUN"},
		{"fun-rec-result-unchecked", "aps0", "FUNREC"},
		{"fun-rec-does-not-see-itself", "aps0", "FUNREC"},
		{"echo-any-type", "aps0", "ECHO"},

		{"set-constant", "aps1", "LVAR"},
		{"set-any-type", "aps1", "SET"},
		{"if-statement-test-unchecked", "aps1", "IF"},
		{"else-block-unchecked", "aps1", "IF"},
		{"while-test-unchecked", "aps1", "WHILE"},
		{"block-leaks-names", "aps1", "BLOCK"},
		{"proc-sees-itself", "aps1", "PROC"},
		{"call-arity-unchecked", "aps1", "CALL"},
		{"call-takes-function", "aps1", "CALL"},

		{"var-parameter-takes-value", "aps1a", "CALL"},
		{"value-parameter-takes-address", "aps1a", "CALL"},
		{"adr-of-constant", "aps1a", "REF"},

		{"alloc-size-unchecked", "aps2", "ALLOC"},
		{"len-any-type", "aps2", "LEN"},
		{"nth-index-unchecked", "aps2", "NTH"},
		{"left-index-unchecked", "aps2", "LNTH"},
		{"vset-any-type", "aps2", "VSET"},
		{"all-vectors-agree", "aps2", "CONST"},

		{"return-type-unchecked", "aps3", "RET"},
		{"one-returning-arm-is-enough", "aps3", "IF"},
		{"while-counts-as-returning", "aps3", "WHILE"},
	},
}

// belongsTo says whether the command run or check has this fault.
func (f fault) belongsTo(commandName string) bool {
	for _, listed := range faults[commandName] {
		if listed.name == f {
			return true
		}
	}
	return false
}

func listFaults(commandName string, output io.Writer) error {
	if faults[commandName] == nil {
		return errUsage
	}
	for _, listed := range faults[commandName] {
		fmt.Fprintf(output, "%s\t%s\t%s\n", listed.name, listed.level, listed.rule)
	}
	return nil
}
