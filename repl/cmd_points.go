package repl

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/repl/internal/view"
)

// The commands for breakpoints, watches and displays.

const breakForms = ":break LINE, FILE:LINE, NAME or rule NAME, then perhaps if EXPR and hit N"

func (r *REPL) listPoints() error {
	points := slices.DeleteFunc(r.debugger.Points(), func(p *debugger.Point) bool { return p.Freed })
	if len(points) == 0 {
		r.remark("there is no breakpoint, watch or display")
	}
	for _, p := range points {
		r.print(r.view().Point(p))
	}
	return nil
}

func (r *REPL) setBreak(argument string) error {
	if argument == "" {
		return r.listPoints()
	}
	at, err := r.location(argument)
	if err != nil {
		return err
	}
	p, known, err := r.debugger.Break(r.context, r.state(), at)
	if err != nil {
		return err
	}
	note := ""
	switch {
	case known && p.Line != at.Line:
		note = fmt.Sprintf(" (line %d has no code: moved to line %d)", at.Line, p.Line)
	case !known && at.Line > 0:
		note = " (waits for the file to be loaded)"
	case !known:
		note = strings.TrimSuffix(" (no such function yet; "+suggest(at.Function, r.functions()), "; ") + ")"
	}
	r.print(r.view().Point(p) + r.view().Faint(note))
	return nil
}

func (r *REPL) functions() []string {
	var names []string
	for _, outline := range r.context.Outlines() {
		names = append(names, outline.Functions...)
	}
	return names
}

func (r *REPL) location(text string) (at debugger.Location, err error) {
	words := strings.Fields(text)
	if i := slices.Index(words[1:], "hit") + 1; i > 0 && i+1 < len(words) && (i+2 == len(words) || words[i+2] == "if") {
		if at.Hit, err = count(words[i+1], 1); err != nil {
			return at, err
		}
		words = slices.Delete(words, i, i+2)
	}
	if i := slices.Index(words[1:], "if") + 1; i > 0 {
		at.Condition = r.draftFile(strings.Join(words[i+1:], " "))
		if words, err = words[:i], r.checkExpression(at.Condition); err != nil {
			return at, err
		}
	}
	place := strings.Join(words, " ")
	colon := strings.LastIndexByte(place, ':')
	line, notLine := strconv.Atoi(place[colon+1:])
	switch {
	case words[0] == "rule" && len(words) > 1:
		at.Rule, err = r.evaluationRule(strings.Join(words[1:], " "))
	case notLine == nil && line > 0 && colon > 0:
		at.File, at.Line = pathOf(place[:colon]), line
	case notLine == nil && line > 0:
		if at.Line = line; r.currentFile() != nil {
			at.File = r.currentFile().Name()
		}
	case isName(place):
		at.Function = place
	default:
		err = mistake{"cannot stop at " + view.Cut(place, 40), breakForms}
	}
	return at, err
}

func isName(text string) bool {
	return !unicode.IsDigit([]rune(text)[0]) && !strings.ContainsFunc(text, func(r rune) bool { return !inWord(r) && r != '.' })
}

// languages lists the current one first. The others count only while nothing has
// run, since a breakpoint may then be meant for a file that is yet to be loaded.
func (r *REPL) languages() []*lang.Language {
	if len(r.context.Outlines()) > 0 {
		return []*lang.Language{r.language()}
	}
	return append([]*lang.Language{r.language()}, lang.Languages()...)
}

func (r *REPL) checkExpression(file *lang.File) error {
	if slices.ContainsFunc(r.languages(), func(l *lang.Language) bool { return l.Check(file, true) == nil }) {
		return nil
	}
	return r.language().Check(file, true)
}

func (r *REPL) evaluationRule(word string) (string, error) {
	for _, language := range r.languages() {
		for _, rule := range language.Rules() {
			if !rule.Typing && isRule(rule, word) {
				return rule.Name, nil
			}
		}
	}
	if slices.ContainsFunc(r.language().Rules(), func(rule lang.Rule) bool { return isRule(rule, word) }) {
		return "", mistake{word + " is a typing rule, which no evaluation meets", ":rules shows the evaluation rules"}
	}
	return "", r.unknownRule(word)
}

// cell is the address that a left value, or @A, designates.
func (r *REPL) cell(text string) (lang.Address, error) {
	if !strings.HasPrefix(text, "@") {
		ctx, done := r.running()
		defer done()
		return r.state().Locate(ctx, r.draftFile(text))
	}
	address, err := parseAddress(text)
	if err != nil || address.Field == "" {
		return address, err
	}
	block, live, _ := r.state().Find(address.At)
	for i := 0; live && block.Kind() == lang.Object && i < block.Len(); i++ {
		if field, _ := block.Cell(i); field == address {
			return address, nil
		}
	}
	return address, mistake{"σ has no field " + view.Cut(address.String(), 40), ":mem shows the objects"}
}

func (r *REPL) watch(argument string) error {
	if argument == "" {
		return r.listPoints()
	}
	address, err := r.cell(argument)
	if d, ok := errors.AsType[*lang.Diagnostic](err); ok && r.session != nil && isName(argument) && !strings.Contains(argument, ".") && !slices.Contains(r.names(), argument) {
		d.Hint = "a watch follows a cell, which must exist: go past its declaration first, or :up to a caller"
	}
	if err != nil {
		return err
	}
	if r.session == nil {
		if _, live, _ := r.state().Find(address.At); !live {
			return mistake{"σ has no cell " + address.String(), ":mem shows the live cells"}
		}
	}
	r.print(r.view().Point(r.debugger.Watch(r.context, argument, address)))
	return nil
}

func (r *REPL) when(argument string) error {
	return r.visit(func() error {
		address, err := r.cell(argument)
		if err != nil {
			return err
		} else if address.At >= r.state().Allocated() {
			return mistake{address.String() + " has not been allocated yet", ":mem shows the live cells"}
		}
		v, most := r.view(), 100_000
		if v.Width > 0 {
			most = 50
		}
		ctx, done := r.busy()
		records, total, err := r.session.When(ctx, address, most)
		done()
		if total == 0 && err == nil {
			r.remark("this entry has not written to " + address.String())
		} else if total > len(records) {
			r.remark("… " + view.Count(total-len(records), "earlier write") + ": go back, and ask again")
		}
		for _, record := range records {
			r.print(v.Record(record))
		}
		return err
	})
}

func (r *REPL) display(argument string) error {
	if argument == "" {
		return r.listPoints()
	}
	file := r.draftFile(argument)
	if err := r.checkExpression(file); err != nil {
		return err
	}
	if p := r.debugger.Display(file); r.session != nil {
		r.showDisplay(p)
	} else {
		r.print(r.view().Point(p))
	}
	return nil
}

func (r *REPL) delete(argument string) error {
	n, err := count(argument, 0)
	switch {
	case err != nil:
		return err
	case n == 0:
		for _, p := range r.debugger.Points() {
			r.debugger.Delete(p.Number)
		}
		r.remark("deleted every breakpoint, watch and display")
	case r.debugger.Delete(n):
		r.remark(fmt.Sprint("deleted ", n))
	default:
		return mistake{fmt.Sprintf("there is no breakpoint, watch or display %d", n), ":break lists them"}
	}
	return nil
}
