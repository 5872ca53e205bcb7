package repl

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang"
	"apsrepl/lang/engine"
	"apsrepl/lang/rules"
	"apsrepl/repl/files"
	"apsrepl/repl/view"
)

// The commands that list, print, check and choose systems of rules.

// Rules prints a system as a rule file that stands alone, and an example as it is written. The format latex gives a sheet.
// With no name and no format it lists them.
func (r *REPL) Rules(name, format string) error {
	return r.job(func() error {
		if name == "" && format == "" {
			r.listSystems()
			return nil
		}
		system, err := rules.Find(cmp.Or(name, r.session.Language().MachineRules()), r.readFile)
		if err != nil {
			return err
		}
		if format == "latex" {
			options := lang.Options{Rules: system, Notation: r.session.Options().Notation}
			return view.Sheet(r.out, system, lang.LanguageOf(system).System(options))
		}
		text := system.File()
		if rules.IsExample(system.Name) {
			text = rules.Text(system.Name)
		}
		for line := range strings.Lines(text) {
			r.printUnwrapped(view.Safe(strings.ReplaceAll(strings.TrimSuffix(line, "\n"), "\t", "    ")))
		}
		return nil
	})
}

func (r *REPL) listSystems() {
	r.printSummaries(rules.Names)
	r.print("", r.view().Heading("Extensions, to try or to copy: apsrepl rules lists > mine.rules"))
	r.printSummaries(rules.Examples)
}

func (r *REPL) printSummaries(names []string) {
	var rows []view.Row
	for _, name := range names {
		rows = append(rows, view.Row{Name: name, Text: rules.Summary(name)})
	}
	r.print(r.view().Table(rows)...)
}

func (r *REPL) checkRules(path string) error {
	_, err := rules.Find(path, r.readFile)
	if err == nil {
		r.print(view.Safe(path) + ": ok")
	}
	return err
}

// StartUnder picks the rules before any other job.
func (r *REPL) StartUnder(name string) error {
	err := r.useRules(name)
	if err == nil && r.config.Language != nil {
		err = r.startIn(r.config.Language)
	}
	r.reportError(err)
	r.flush()
	return r.failure
}

// startIn is for --lang, which must not make --rules idle.
func (r *REPL) startIn(language *lang.Language) error {
	err := r.session.SetLanguage(language)
	if err != nil || !r.session.IgnoresRules() {
		return err
	}
	return mistake{
		message: fmt.Sprintf("--lang is %s, but %s", language.Name(), r.whomRulesAreFor()),
		hint:    "leave --lang out: a rule file says its language in the section system, as in: language " + language.Name(),
	}
}

func (r *REPL) whomRulesAreFor() string {
	return fmt.Sprintf("the rules of %s are for %s", view.Safe(r.session.Options().RulesName()), view.Safe(r.session.Ruled().Name()))
}

// useRules switches to the built-in system of that name, or to the rule file at that path.
// It also switches to their language, unless they are built in for APS.
func (r *REPL) useRules(name string) error {
	if name == "all" || name == "default" {
		name = rules.Full
	}
	system, err := r.session.FindRules(files.ExpandHome(name))
	if err != nil {
		return err
	}
	err = r.switchRules(system)
	language := r.session.Ruled()
	if system == nil {
		language = lang.Named(name)
	}
	if err != nil || slices.Contains(rules.OfAPS, strings.ToLower(name)) || language == r.session.Language() {
		return err
	}
	return r.setLanguage(language)
}

func (r *REPL) switchRules(system *engine.System) error {
	done, err := r.session.UseRules(system)
	if count := len(done.SetAside); count > 0 {
		r.printWarning(fmt.Sprintf("%s set aside, until other rules can run %s: %s",
			english.Plural(count, "entry is", "entries are"), english.PluralWord(count, "it", "them"), done.SetAside[0]))
	}
	if done.WasSteered {
		r.printWarning("the assignments that you gave at a stop are not redone")
	}
	return err
}

// reloadRules reads the rule file again, if one is in use. It says whether there is one.
func (r *REPL) reloadRules() (isInUse bool, err error) {
	old := r.session.Options().Rules
	if old == nil || rules.IsBuiltin(old.Name) {
		return false, nil
	}
	system, err := r.session.FindRules(old.Name)
	if err != nil {
		return true, err
	}
	if system.File() == old.File() {
		r.printNote("the rules of " + view.Safe(old.Name) + " have not changed")
		return true, nil
	}
	if r.session.Stopped() {
		r.reportError(r.abort(""))
	}
	err = r.switchRules(system)
	if err == nil {
		r.printNote("the rules of " + view.Safe(old.Name) + " are read again")
	}
	return true, err
}
