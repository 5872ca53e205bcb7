package lsp

import (
	"cmp"
	"encoding/json"
	"errors"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/engine"
	"apsrepl/lang/front"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/repl/editor"
	"apsrepl/repl/view"
)

// Rule files: one that is being written, and the one by which programs are checked.

// rulesID is the language of a rule file, to an editor.
const rulesID = "apsrules"

func (d *document) isRuleFile() bool { return d.languageID == rulesID || rules.IsFile(d.path) }

// chooseRules takes {"rules": NAME}, alone or under "apsrepl". An editor that has no settings may send anything.
func (s *server) chooseRules(settings json.RawMessage) {
	var chosen struct {
		Rules   string
		Apsrepl struct{ Rules string }
	}
	_ = json.Unmarshal(settings, &chosen)
	if name := cmp.Or(chosen.Apsrepl.Rules, chosen.Rules); name != "" {
		s.config.Rules = editor.RulesIn(s.folder, name)
	}
}

// opener gives a document the files that it needs, from the editor if they are open there.
func (s *server) opener(d *document) func(path string) (*source.File, error) {
	return func(path string) (*source.File, error) {
		d.needs = append(d.needs, path)
		for _, other := range s.documents {
			if source.SameFile(other.path, path) {
				return source.Read(path, strings.NewReader(other.text))
			}
		}
		return editor.Open(path)
	}
}

// checkRules shows a slip of an extended file on the line that extends it.
func (s *server) checkRules(d *document) {
	for _, title := range engine.Titles(d.file) {
		name := front.Name{Text: title.Name, Declaration: title.At}
		d.List(front.Symbol{Name: name, Kind: front.Function, Whole: title.Whole})
	}
	system, err := rules.Read(d.file, s.opener(d))
	d.system = cmp.Or(system, d.system)
	slips, _ := errors.AsType[engine.Errors](err)
	for _, slip := range slips {
		if slip.ExtendedAt.File == nil {
			d.report(slip.Span, errorSeverity, view.View{}.PlacelessDiagnostic(slip))
		} else {
			d.report(slip.ExtendedAt, errorSeverity, editor.Brief(slip))
		}
	}
}

// findRules gives those of the programs. It reads them each time, so that they are never out of date.
func (s *server) findRules(d *document) (*engine.System, error) {
	if s.config.Rules == "" {
		return nil, nil
	}
	return lang.FindRules(s.config.Rules, s.opener(d))
}

// completeRules offers the systems after extends. Elsewhere it has the words of the last text that had no slip.
func (d *document) completeRules(caret int) []completionItem {
	const moduleCompletion, classCompletion = 9, 7
	items := []completionItem{}
	offer := func(words []string, kind int) {
		for _, word := range words {
			items = append(items, completionItem{Label: word, Kind: kind})
		}
	}
	text := d.file.Text()[:caret]
	line := text[strings.LastIndexByte(text, '\n')+1:]
	switch {
	case strings.Contains(line, "#"):
	case strings.HasPrefix(line, "extends "):
		offer(rules.Embedded, moduleCompletion)
	case !strings.ContainsAny(line, " \t"):
		offer(engine.Headings(), keywordCompletion)
	case d.system != nil:
		offer(d.system.Sorts(), classCompletion)
		offer(d.system.Words(), keywordCompletion)
	}
	return items
}
