package repl

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang"
	"apsrepl/lang/engine"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/repl/files"
	"apsrepl/repl/session"
	"apsrepl/repl/terminal"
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
		system, err := r.findSystem(name)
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

// findSystem takes a name or a path, or "" for the language's usual rules.
func (r *REPL) findSystem(name string) (*engine.System, error) {
	return rules.Find(cmp.Or(name, r.session.Language().MachineRules()), r.readFile)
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

// StartUnder picks the rules before any other job. At the prompt, a person can go on to mend a slip in them.
func (r *REPL) StartUnder(name string, willPrompt bool) error {
	err := r.useRules(name)
	if err == nil && r.config.Language != nil {
		err = r.startIn(r.config.Language)
	}
	r.reportError(err)
	r.flush()
	if willPrompt && r.ruleFile.isPending && terminal.IsInput(r.config.In) {
		r.failure = nil
	}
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
func (r *REPL) useRules(name string) error {
	if name == "all" || name == "default" {
		name = rules.Full
	}
	system, err := r.readRules(files.ExpandHome(name))
	if err != nil {
		return err
	}
	return r.adoptRules(name, system)
}

// adoptRules also switches to their language, unless they are built in for APS.
func (r *REPL) adoptRules(name string, system *engine.System) error {
	err := r.switchRules(system)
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
	if err == nil {
		r.ruleFile.follow(r.session.Options().RulesName())
	}
	if count := len(done.SetAside); count > 0 {
		r.printWarning(fmt.Sprintf("%s set aside, until other rules can run %s: %s",
			english.Plural(count, "entry is", "entries are"), english.PluralWord(count, "it", "them"), done.SetAside[0]))
	}
	if done.WasSteered {
		r.printWarning("the assignments that you gave at a stop are not redone")
	}
	return err
}

// A ruleFile is the one that :edit and :reload are about: the last that was asked for, even if it has a slip.
type ruleFile struct {
	path      string   // "" under built-in rules
	files     []string // it, and those that it extends
	isPending bool     // it has never been in use
}

func (f ruleFile) has(path string) bool {
	return slices.ContainsFunc(f.files, func(file string) bool { return source.SameFile(file, path) })
}

// follow notes that some rules are now in use.
func (f *ruleFile) follow(name string) {
	switch {
	case slices.Contains(rules.Embedded, name):
		*f = ruleFile{}
	case name == f.path:
		f.isPending = false
	default: // a lesson has put them back
		*f = ruleFile{path: name, files: []string{name}}
	}
}

// readRules reads a built-in system or a rule file, and notes which.
func (r *REPL) readRules(name string) (*engine.System, error) {
	if r.session.Stopped() && !r.session.Reopened() && name != r.ruleFile.path {
		return nil, session.ErrStopped
	}
	var read []string
	system, err := lang.FindRules(name, func(path string) (*source.File, error) {
		read = append(read, path)
		return r.readFile(path)
	})
	_, hasSlips := errors.AsType[engine.Errors](err)
	if read != nil && (err == nil || hasSlips) {
		r.ruleFile = ruleFile{path: name, files: read, isPending: name != r.session.Options().RulesName()}
	}
	return system, err
}

func (r *REPL) loadRules(path string) error {
	err := r.useRules(path)
	if err == nil && (r.interactive || r.config.Echo) {
		r.printNote("the rules are those of " + view.Safe(path))
	}
	return err
}

// reloadRules reads the rule file again, and then the programs. After a slip, nothing has changed.
func (r *REPL) reloadRules() error {
	path := r.ruleFile.path
	failed := r.session.LastFailed()
	system, err := r.readRules(path)
	switch {
	case err != nil:
		return err
	case !r.ruleFile.isPending && system.File() == r.session.Options().Rules.File():
		r.printNote("the rules of " + view.Safe(path) + " have not changed")
	default:
		if r.session.Stopped() {
			r.reportError(r.abort(""))
		}
		err = r.adoptRules(path, system)
		if err != nil {
			return err
		}
		r.printNote("the rules of " + view.Safe(path) + " are read again")
		r.offerAgain(failed)
	}
	if len(r.unloaded) > 0 {
		r.loadFromCommandLine()
		return nil
	}
	if r.session.Loaded() == "" {
		return nil
	}
	return r.reloadPrograms()
}

// offerAgain makes an entry the newest of the history, unless it is "".
func (r *REPL) offerAgain(entry string) {
	if entry != "" && r.interactive {
		r.remember(entry)
		r.printNote("Up recalls the entry that failed")
	}
}
