package repl

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang"
	"apsrepl/lang/engine"
	"apsrepl/lang/generate"
	"apsrepl/lang/soundness"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/terminal"
	"apsrepl/repl/view"
)

// TestRules looks for an unsound rule, in so many programs, or the usual number for 0. A fault counts as a runtime error.
func (r *REPL) TestRules(name string, count int) error {
	const usualCount, usualTime = 10_000, 8 * time.Second
	config := soundness.Config{Count: count, Seed: *cmp.Or(r.config.Options.Seed, new(uint64(1))), Time: r.config.Timeout}
	if count == 0 {
		config.Count = usualCount
		config.Time = cmp.Or(config.Time, usualTime)
	}
	config.Progress = func(programs int) {
		if programs%100 == 1 && terminal.Capable(r.stdout) {
			r.drawProgress(fmt.Sprintf("program %d of %d", programs, config.Count))
			r.flush()
		}
	}
	return r.job(func() error {
		system, err := r.findSystem(name)
		if err != nil {
			return err
		}
		ctx, done := r.busy()
		defer done()
		report, err := soundness.Test(ctx, system, config)
		switch {
		case err != nil:
			return err
		case report.Fault != nil:
			r.printFault(system, report)
			return explained{error: report.Fault.Diagnostic}
		case ctx.Err() != nil:
			return machine.ErrInterrupted
		}
		r.printNoFault(report)
		return nil
	})
}

func (r *REPL) printFault(system *engine.System, report soundness.Report) {
	const fence = "```"
	v := r.view()
	r.print(fence)
	for line := range strings.Lines(report.Fault.Program) {
		r.printUnwrapped(v.Input(lang.LanguageOf(system), strings.TrimSuffix(line, "\n"), view.NoCursor))
	}
	r.print(fence)
	r.print(v.Diagnostic(report.Fault.Diagnostic)...)
	verdict := "fault: two rules disagree on this program"
	if report.Fault.IsStuck {
		verdict = "fault: this program is well typed, but gets stuck"
	}
	r.printUnwrapped(v.Bad(verdict))
}

func (r *REPL) printNoFault(report soundness.Report) {
	if !report.HasTypes {
		r.print("With no typing rules a program may get stuck, so only rules that disagree are looked for.")
	}
	isInherited := func(rule *engine.Rule) bool { return !generate.IsAddition(rule) }
	if inherited := slices.DeleteFunc(slices.Clone(report.Unused), generate.IsAddition); len(inherited) > 0 {
		r.printNote("No program used these built-in rules: " + listRules(inherited))
	}
	if own := slices.DeleteFunc(report.Unused, isInherited); len(own) > 0 {
		r.print("No program used these rules of yours, which are untested: " + listRules(own))
		r.print(`  Another rule may always come first. If not, give a program that needs them: example "…", in the section system.`)
	}
	if len(report.Endless) > 0 {
		r.print("Every program that used these rules was cut off before its end: " + listRules(report.Endless))
	}
	r.printUnwrapped(r.view().Good("no fault in " + fmt.Sprint(report.Programs) + " " + english.PluralWord(report.Programs, "program", "")))
}

func listRules(rules []*engine.Rule) string {
	var names []string
	for _, rule := range rules {
		name := "(" + view.Safe(rule.Name) + ")"
		if rule.Conclusion.Relation.Typing {
			name = "typing's " + name
		}
		names = append(names, name)
	}
	return strings.Join(names, ", ")
}
