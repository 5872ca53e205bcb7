package repl

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang"
	"apsrepl/lang/engine"
	"apsrepl/lang/rules"
	"apsrepl/lang/soundness"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/terminal"
	"apsrepl/repl/view"
)

// TestRules looks for an unsound rule, in so many programs, or the usual number for 0. A fault counts as a runtime error.
func (r *REPL) TestRules(name string, count int) error {
	const usualCount, usualTime = 5000, 8 * time.Second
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
		system, err := rules.Find(cmp.Or(name, r.session.Language().MachineRules()), r.readFile)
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
	unused := map[bool][]string{}
	for _, rule := range report.Unused {
		isTyping := rule.Conclusion.Relation.Typing
		unused[isTyping] = append(unused[isTyping], "("+view.Safe(rule.Name)+")")
	}
	if unused[true] != nil {
		r.print("No program used these typing rules: " + strings.Join(unused[true], " "))
	}
	if unused[false] != nil {
		r.print("No program used these evaluation rules: " + strings.Join(unused[false], " "))
	}
	r.printUnwrapped(r.view().Good("no fault in " + fmt.Sprint(report.Programs) + " " + english.PluralWord(report.Programs, "program", "")))
}
