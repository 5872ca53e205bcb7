package bopl

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/source"
)

// A saver gathers entries into one program: the classes, the variables, then the instructions.
type saver struct {
	classes, variables, instructions []string // the pieces of that program, as text

	allText   string            // of every entry; a made-up name must not occur in it
	classCode map[string]string // each class so far, without its comments and its layout
	renamed   map[string]string // the name under which each variable was last declared
	taken     map[string]bool   // the names that are declared
}

// resultName is the variable that receives an expression which is no instruction.
const resultName = "it"

// save gives a program that does what the entries did.
func save(units []*front.Unit) (string, error) {
	s := newSaver(units)
	for i, unit := range units {
		entry, failure := parse(unit.File, unit.Form)
		if failure != nil {
			return "", failure
		}
		if _, isVariable := s.renamed["skip"]; !isVariable {
			entry.readLoneSkip()
		}
		if err := s.addDeclarations(entry); err != nil {
			return "", err
		}
		switch {
		case entry.expr != nil:
			s.addExpression(entry, unit)
		case i == len(units)-1:
			s.addInstructions(entry, nil)
		default:
			if err := s.addEarlierInstructions(entry); err != nil {
				return "", err
			}
		}
	}
	return s.text(), nil
}

func newSaver(units []*front.Unit) *saver {
	var allText strings.Builder
	for _, unit := range units {
		allText.WriteString(unit.File.Text())
	}
	return &saver{
		allText:   allText.String(),
		classCode: map[string]string{},
		renamed:   map[string]string{},
		taken:     map[string]bool{},
	}
}

func (s *saver) text() string {
	text := "program\n" + strings.Join(s.classes, "")
	if len(s.variables) > 0 {
		text += "let\n" + strings.Join(s.variables, "") + "in\n"
	}
	return text + "begin\n  " + strings.Join(s.instructions, ";\n  ") + "\nend\n"
}

func (s *saver) addDeclarations(entry *program) error {
	for _, class := range entry.classes {
		if err := s.addClass(class); err != nil {
			return err
		}
	}
	for _, variable := range entry.vars {
		s.renamed[variable.name.text] = s.declare(variable.typ.text, variable.name.text)
	}
	return nil
}

// addClass adds a class, unless the same one is there already.
func (s *saver) addClass(class *classDecl) error {
	name := class.name.text
	code := class.at.Excerpt(source.MaxSize)
	earlier, declared := s.classCode[name]
	if declared && earlier != code {
		return fmt.Errorf("%s declares a second, different class %s, and one program cannot hold both", class.at, name)
	}
	if !declared {
		s.classCode[name] = code
		s.classes = append(s.classes, "  "+class.at.Text()+"\n")
	}
	return nil
}

// declare adds a variable, under another name if its own is taken, and gives the name used.
func (s *saver) declare(typ, name string) string {
	free := s.freeName(name)
	s.taken[free] = true
	s.variables = append(s.variables, "  "+typ+" "+free+";\n")
	return free
}

// freeName is the first of name, name_2, name_3… that can be declared.
func (s *saver) freeName(name string) string {
	candidate := name
	for n := 2; ; n++ {
		madeUp := candidate != name || name == resultName
		mayClash := madeUp && strings.Contains(s.allText, candidate)
		if !s.taken[candidate] && !mayClash {
			return candidate
		}
		candidate = fmt.Sprintf("%s_%d", name, n)
	}
}

// addExpression keeps an entry that is an expression, since it may have an effect.
// Only a call is an instruction, so any other is assigned to a variable.
func (s *saver) addExpression(entry *program, unit *front.Unit) {
	code := applyEdits(entry.at, s.renamings(entry))
	code = strings.TrimSuffix(code, ";")
	if _, isCall := entry.expr.(*callExpr); !isCall {
		typ := unit.Type
		if typ == nilType || typ == unknownType { // which a program cannot write
			typ = objectClass
		}
		code = s.declare(typ.String(), resultName) + " := " + code
	}
	s.instructions = append(s.instructions, code)
}

// addEarlierInstructions adds those of an entry that is not the last.
// There a return would end the whole program: it must only print.
func (s *saver) addEarlierInstructions(entry *program) error {
	returns := finalReturns(entry.body)
	if len(returns) < len(entry.returns) {
		first := entry.returns[0].at
		return fmt.Errorf("%s returns before its end, which in one program would skip the later entries", first)
	}
	s.addInstructions(entry, returns)
	return nil
}

// addInstructions adds those of entry, with writeln in the place of each return of toPrint.
func (s *saver) addInstructions(entry *program, toPrint []*returnInst) {
	list := entry.body.list
	if len(list) == 0 {
		return
	}
	edits := s.renamings(entry)
	for _, each := range toPrint {
		keyword := each.at
		keyword.End = keyword.Start + len("return")
		edits = append(edits, edit{at: keyword, text: "writeln"})
	}
	whole := source.Join(list[0].span(), list[len(list)-1].span())
	s.instructions = append(s.instructions, applyEdits(whole, edits))
}

// finalReturns is the returns of i after which nothing else would run.
func finalReturns(i inst) []*returnInst {
	switch i := i.(type) {
	case *returnInst:
		return []*returnInst{i}
	case *ifInst:
		return append(finalReturns(i.then), finalReturns(i.otherwise)...)
	case *blockInst:
		if len(i.list) == 0 {
			return nil
		}
		return finalReturns(i.list[len(i.list)-1])
	case *assignInst, *callInst, *writelnInst, *whileInst, *parInst:
		return nil
	default:
		panic(fmt.Sprintf("bopl: finalReturns has no case for %T", i))
	}
}

// An edit puts text in the place of a span.
type edit struct {
	at   source.Span
	text string
}

// renamings give each variable of entry the name under which it is declared.
func (s *saver) renamings(entry *program) []edit {
	var edits []edit
	for _, mention := range entry.mentions {
		if name, isDeclared := s.renamed[mention.text]; isDeclared {
			edits = append(edits, edit{at: mention.at, text: name})
		}
	}
	return edits
}

// applyEdits is the text of whole after edits, which lie within it.
func applyEdits(whole source.Span, edits []edit) string {
	slices.SortFunc(edits, func(a, b edit) int { return cmp.Compare(a.at.Start, b.at.Start) })
	text := whole.File.Text()
	var edited strings.Builder
	copied := whole.Start
	for _, each := range edits {
		edited.WriteString(text[copied:each.at.Start])
		edited.WriteString(each.text)
		copied = each.at.End
	}
	edited.WriteString(text[copied:whole.End])
	return edited.String()
}
