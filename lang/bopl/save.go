package bopl

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
)

// A saver gathers entries into one program: the classes, the variables, then the instructions.
type saver struct {
	title                            front.Piece // the comments that open the first entry
	classes, variables, instructions []front.Piece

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
		head, pieces, tail := front.Pieces(unit.File, partsOf(entry)...)
		if i == 0 {
			s.title = head
		} else {
			s.instructions = append(s.instructions, head)
		}
		if err := s.add(entry, pieces, unit, i == len(units)-1); err != nil {
			return "", err
		}
		s.instructions = append(s.instructions, tail)
	}
	return s.text(), nil
}

// partsOf gives the span of each class of an entry, of each variable, and then of its code if it has some.
func partsOf(entry *program) []source.Span {
	if entry.expr != nil {
		return []source.Span{entry.at}
	}
	var spans []source.Span
	for _, class := range entry.classes {
		spans = append(spans, class.at)
	}
	for _, variable := range entry.vars {
		spans = append(spans, variable.name.at)
	}
	if list := entry.body.list; len(list) > 0 {
		spans = append(spans, source.Join(list[0].span(), list[len(list)-1].span()))
	}
	return spans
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
	text := front.Lines("", "", s.title) + "program\n" + front.Lines("  ", "", s.classes...)
	if len(s.variables) > 0 {
		text += "let\n" + front.Lines("  ", "", s.variables...) + "in\n"
	}
	return text + "begin\n" + front.Lines("  ", ";", s.instructions...) + "end\n"
}

// add takes an entry, with a piece for each span of partsOf.
func (s *saver) add(entry *program, pieces []front.Piece, unit *front.Unit, isLast bool) error {
	for i, class := range entry.classes {
		if err := s.addClass(class, pieces[i]); err != nil {
			return err
		}
	}
	pieces = pieces[len(entry.classes):]
	for i, variable := range entry.vars {
		s.renamed[variable.name.text] = s.declare(variable.typ.text, variable.name.text, pieces[i])
	}
	if len(pieces) == len(entry.vars) { // it has no code
		return nil
	}
	code := pieces[len(entry.vars)]
	if entry.expr != nil {
		code.Code = s.expression(entry, unit)
		s.instructions = append(s.instructions, code)
		return nil
	}
	body, err := s.body(entry, isLast)
	code.Code = body
	s.instructions = append(s.instructions, code)
	return err
}

// addClass adds a class, unless the same one is there already.
func (s *saver) addClass(class *classDecl, piece front.Piece) error {
	name := class.name.text
	code := class.at.Excerpt(source.MaxSize)
	earlier, declared := s.classCode[name]
	if declared && earlier != code {
		return fmt.Errorf("%s declares a second, different class %s, and one program cannot hold both", class.at, name)
	}
	if !declared {
		s.classCode[name] = code
		s.classes = append(s.classes, piece)
	}
	return nil
}

// declare adds a variable with the comments of piece, under another name if its own is taken. It gives the name used.
func (s *saver) declare(typ, name string, piece front.Piece) string {
	free := s.freeName(name)
	s.taken[free] = true
	piece.Code = typ + " " + free + ";"
	s.variables = append(s.variables, piece)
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

// expression keeps an entry that is one, since it may have an effect.
// Only a call is an instruction, so any other is assigned to a variable.
func (s *saver) expression(entry *program, unit *front.Unit) string {
	code := applyEdits(entry.at, s.renamings(entry))
	code = strings.TrimSuffix(code, ";")
	if _, isCall := entry.expr.(*callExpr); isCall {
		return code
	}
	typ := unit.Type
	if typ == nilType || typ == unknownType { // which a program cannot write
		typ = objectClass
	}
	return s.declare(typ.String(), resultName, front.Piece{}) + " := " + code
}

// body gives the instructions of an entry. Before the last, a return would end the whole program: it must only print.
func (s *saver) body(entry *program, isLast bool) (string, error) {
	edits := s.renamings(entry)
	if !isLast {
		returns := finalReturns(entry.body)
		if len(returns) < len(entry.returns) {
			first := entry.returns[0].at
			return "", fmt.Errorf("%s returns before its end, which in one program would skip the later entries", first)
		}
		for _, each := range returns {
			keyword := each.at
			keyword.End = keyword.Start + len("return")
			edits = append(edits, edit{at: keyword, text: "writeln"})
		}
	}
	list := entry.body.list
	return applyEdits(source.Join(list[0].span(), list[len(list)-1].span()), edits), nil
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
