package browser

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/web/page"
)

// The session follows the editor's program, which comes with every request. So no request depends on an earlier
// one, which Stop may have dropped, or which an earlier Worker has taken.

// takeProgram notes what the editor holds now.
func (t *Tab) takeProgram(program Program) {
	t.files.program = program
	t.files.marginIsCopied = false
	t.files.contents[program.Name] = program.Text
	t.followProgram()
	if !t.files.isEditedSinceLoad() {
		t.copyMarginToSession(program.Name)
	}
}

// followProgram gives the session the program's style, and rids it of what was set for another program.
func (t *Tab) followProgram() {
	if t.hooks.InLesson() { // it has a style of its own, after which the program's must be set again
		t.style = Style{}
		return
	}
	program := t.files.program
	if program.Serial != t.serial {
		t.serial = program.Serial
		t.leave()
		t.session.DeleteAll()
		t.hooks.ResetOptions()
		t.style = Style{}
		if !t.hasRulesOf(program.Style) { // or its rules would run the last program again
			t.hooks.ReportError(t.session.Reset())
		}
	}
	if program.Style != t.style { // the page repeats the old one until it hears of a :set, which must not be undone
		t.takeStyle(program.Style)
	}
}

// takeStyle may take time, since a change of rules runs the entries again.
func (t *Tab) takeStyle(style Style) {
	if !t.hasRulesOf(style) { // a run cannot go on by other rules
		t.leave()
	}
	t.hooks.SetStyle(style)
	isCutShortByRun := !t.hasRulesOf(style) && slices.ContainsFunc(t.waiting, isUrgent)
	if !isCutShortByRun { // or it is still due
		t.style = style
	}
}

func (t *Tab) hasRulesOf(style Style) bool { return style.Rules == t.hooks.Settings().Rules }

// The breakpoints in the editor's margin are the session's own. While the text is edited they
// move with its lines, and the session learns of that when it next reads the program.

// nextProgram, as the file of a breakpoint, is whichever is loaded next.
const nextProgram = ""

// copyMarginToSession makes the session's breakpoints those of the margin. New ones are set in file.
func (t *Tab) copyMarginToSession(file string) {
	if t.files.marginIsCopied { // a run may since have moved some to lines with code, and that must not be undone
		return
	}
	if t.hooks.InLesson() { // it has set the margin's points aside
		return
	}
	t.files.marginIsCopied = true
	for _, point := range t.session.Points() {
		if t.isTakenOff(point) {
			t.hooks.ReportError(t.session.Delete(point.Number))
		}
	}
	// All that have moved are taken off first, since one may move to the old line of another.
	var toSet []debugger.Point
	for _, inMargin := range t.files.program.Breakpoints {
		wanted, isMissing := t.takeOffIfMoved(inMargin)
		if isMissing {
			wanted.File = file
			toSet = append(toSet, wanted)
		}
	}
	for _, wanted := range toSet {
		t.setBreakpoint(wanted)
	}
}

// isTakenOff says whether a point has left the margin. The page cannot name one whose number it has yet to learn.
func (t *Tab) isTakenOff(point *debugger.Point) bool {
	program := t.files.program
	isThisOne := func(inMargin Breakpoint) bool { return inMargin.Number == point.Number || inMargin.Line == point.Line }
	isMissing := t.setFromMargin[point] && !slices.ContainsFunc(program.Breakpoints, isThisOne)
	return isMissing || slices.Contains(program.Removed, point.Number)
}

// takeOffIfMoved gives the point to set for a breakpoint of the margin, if it is new or has moved.
func (t *Tab) takeOffIfMoved(inMargin Breakpoint) (wanted debugger.Point, isMissing bool) {
	wanted.Line = inMargin.Line
	wanted.Disabled = inMargin.Disabled
	if inMargin.Number == 0 {
		return wanted, true
	}
	old, err := t.session.Point(inMargin.Number)
	if err != nil || old.Line == inMargin.Line { // it is deleted, or in its place
		return wanted, false
	}
	wanted.Condition = old.Condition
	wanted.Hit = old.Hit
	t.hooks.ReportError(t.session.Delete(old.Number))
	return wanted, true
}

// setBreakpoint sets none on a line that has one: the page may repeat a request before it learns the number.
func (t *Tab) setBreakpoint(wanted debugger.Point) {
	isOnLine := func(point *debugger.Point) bool { return point.Line == wanted.Line }
	if slices.ContainsFunc(t.marginPoints(), isOnLine) {
		return
	}
	added, err := t.session.Break(wanted.Location)
	if err != nil {
		t.hooks.ReportError(err)
		return
	}
	added.Point.Disabled = wanted.Disabled
	t.setFromMargin[added.Point] = true
}

// marginPoints lists the breakpoints that are on a line of the editor's program.
func (t *Tab) marginPoints() []*debugger.Point {
	return slices.DeleteFunc(t.session.Points(), func(point *debugger.Point) bool {
		isInProgram := point.File == nextProgram || point.File == t.files.program.Name
		return point.Kind != debugger.Breakpoint || point.Line == 0 || !isInProgram
	})
}

// breakpoints is what the margin is to show, or nil in a lesson, and if the text has been edited since it was loaded.
func (t *Tab) breakpoints() []Breakpoint {
	if t.files.isEditedSinceLoad() || t.files.program.Name == "" || t.hooks.InLesson() {
		return nil
	}
	list := []Breakpoint{}
	for _, point := range t.marginPoints() {
		list = append(list, Breakpoint{Line: point.Line, Number: point.Number, Disabled: point.Disabled})
	}
	return list
}

// files stands in for the disk. It lasts as long as the tab.
type files struct {
	contents map[string]string // of all that has been in the editor, opened or saved, by name
	program  Program           // the editor's
	loaded   Program           // the editor's, as it was when the session last read it

	marginIsCopied bool // the session has the breakpoints of program
}

// isEditedSinceLoad says whether the session knows an older text of the editor's program, with other lines.
func (f *files) isEditedSinceLoad() bool {
	return f.loaded.Name == f.program.Name && f.loaded.Text != f.program.Text
}

// FileNames lists the files that can be read.
func (t *Tab) FileNames() []string { return slices.Sorted(maps.Keys(t.files.contents)) }

// ReadFile reads a file of the tab. If that is the editor's, the session also gets the margin that goes with its text.
func (t *Tab) ReadFile(name string) (*source.File, error) {
	name = path.Clean(name)
	content, found := t.files.contents[name]
	if !found {
		return nil, fmt.Errorf("cannot read %s: this page has only %s, until you open or drop another file",
			name, strings.Join(t.FileNames(), ", "))
	}
	if name == t.files.program.Name {
		t.files.loaded = t.files.program
		t.copyMarginToSession(nextProgram) // under its name, their lines would be looked for in the old text
	}
	return source.Read(name, strings.NewReader(content))
}

// WriteFile downloads a file. A program is also kept, so that it can be loaded.
func (t *Tab) WriteFile(name string, data []byte) {
	if lang.ForFile(name) != nil {
		t.files.contents[path.Clean(name)] = string(data)
	}
	t.send(Reply{Download: &Download{Name: path.Base(name), Data: data}})
}

// open takes a file of the user's. A lesson is played, by the command that this gives. Anything else goes to the editor.
func (t *Tab) open(name string, data []byte) (command string, hasCommand bool) {
	file, err := source.Read(name, bytes.NewReader(data))
	if err != nil {
		t.hooks.ReportError(err)
		return "", false
	}
	t.files.contents[name] = string(data)
	if lang.ForFile(name) == nil && t.hooks.IsLesson(file) {
		return ":demo " + quoted(name), true
	}
	if lang.ForFile(name) == nil {
		name += "." + cmp.Or(languageThatTakes(file), lang.ForFile(t.files.program.Name), lang.Languages()[0]).Name()
	}
	t.send(Reply{Opened: &Opened{Name: name, Text: file.SavedText()}})
	return "", false
}

// analyze answers with the colours, the brackets and the errors of the editor's text. It checks it
// in an empty context, as Run would.
func (t *Tab) analyze(request Request) {
	analysis := &Analysis{Tokens: []page.Token{}, Brackets: []page.BracketPair{}, Errors: []Error{}}
	program := request.Program
	file, err := source.Read(program.Name, strings.NewReader(program.Text))
	if err != nil {
		analysis.Errors = append(analysis.Errors, Error{Message: err.Error()})
		t.port.Send(Reply{Analysis: analysis})
		return
	}
	language := t.languageOf(program.Name)
	places := page.NewPlaces(file)
	scanned := language.Scan(file.SavedText())
	analysis.Tokens = places.Tokens(scanned)
	analysis.Brackets = places.Brackets(scanned)
	if strings.TrimSpace(program.Text) != "" { // an empty editor is no mistake
		errors, _ := lang.NewContext(language, t.session.Options()).Errors(file, nil)
		suggestLanguage(file, language, errors)
		for _, diagnostic := range errors {
			start, end := places.Of(diagnostic.Span)
			message := t.hooks.View().PlacelessDiagnostic(diagnostic)
			analysis.Errors = append(analysis.Errors, Error{Start: start, End: end, Message: message})
		}
	}
	t.port.Send(Reply{Analysis: analysis})
}

// suggestLanguage gives the first error its likeliest cure, if the text is a good program in another language.
func suggestLanguage(file *source.File, chosen *lang.Language, errors []*source.Diagnostic) {
	if len(errors) == 0 || errors[0].Kind != source.SyntaxError {
		return
	}
	if other := languageThatTakes(file); other != nil && other != chosen {
		errors[0].Hint = "this is a program in " + other.Name() + ": choose that in the menu Language"
	}
}

// languageThatTakes is the first in which a text is a good program, or nil.
func languageThatTakes(file *source.File) *lang.Language {
	for _, language := range lang.Languages() {
		if lang.NewContext(language, lang.Options{}).Check(file) == nil {
			return language
		}
	}
	return nil
}
