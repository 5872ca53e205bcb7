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
	allText            string
	classes, variables []string
	body               []string
	classText          map[string]string
	renamed            map[string]string // the name under which each variable is now declared
	taken              map[string]bool
}

func save(units []*front.Unit) (string, error) {
	s := &saver{classText: map[string]string{}, renamed: map[string]string{}, taken: map[string]bool{}}
	var all strings.Builder
	for _, unit := range units {
		all.WriteString(unit.File.Text())
	}
	s.allText = all.String()
	for i, unit := range units {
		if err := s.add(unit, i == len(units)-1); err != nil {
			return "", err
		}
	}
	text := "program\n" + strings.Join(s.classes, "")
	if len(s.variables) > 0 {
		text += "let\n" + strings.Join(s.variables, "") + "in\n"
	}
	return text + "begin\n  " + strings.Join(s.body, ";\n  ") + "\nend\n", nil
}

func (s *saver) add(unit *front.Unit, last bool) error {
	p, failure := parse(unit.File, unit.Form)
	if failure != nil {
		return failure
	}
	for _, d := range p.classes {
		code := d.at.Excerpt(source.MaxSize)
		if old, declared := s.classText[d.name.text]; !declared {
			s.classText[d.name.text], s.classes = code, append(s.classes, "  "+d.at.Text()+"\n")
		} else if old != code {
			return fmt.Errorf("%s declares a second, different class %s, and one program cannot hold both", d.at, d.name.text)
		}
	}
	for _, v := range p.vars {
		s.renamed[v.name.text] = s.declare(v.typ.text, v.name.text)
	}
	if p.expr != nil {
		code := s.rewrite(p, p.at, nil)
		if _, isCall := p.expr.(*callExpr); !isCall { // it has an effect, but is no instruction
			t := unit.Type
			if t == nilType || t == unknownType {
				t = objectClass
			}
			code = s.declare(t.String(), "it") + " := " + code
		}
		s.body = append(s.body, strings.TrimSuffix(code, ";"))
		return nil
	}
	if len(p.body.list) == 0 {
		return nil
	}
	var returns []*returnInst
	if !last { // a return would end the whole program: it must only print
		returns = finalReturns(p.body)
		if len(returns) < len(p.returns) {
			return fmt.Errorf("%s returns before its end, which in one program would skip the later entries", p.returns[0].at)
		}
	}
	s.body = append(s.body, s.rewrite(p, source.Join(p.body.list[0].span(), p.body.list[len(p.body.list)-1].span()), returns))
	return nil
}

// declare adds a variable, under another name if its own is taken.
func (s *saver) declare(typ, name string) string {
	free := name
	for n := 2; s.taken[free] || (free != name || name == "it") && strings.Contains(s.allText, free); n++ {
		free = fmt.Sprintf("%s_%d", name, n)
	}
	s.taken[free], s.variables = true, append(s.variables, "  "+typ+" "+free+";\n")
	return free
}

// finalReturns is the returns of i after which nothing else would run.
func finalReturns(i inst) []*returnInst {
	switch i := i.(type) {
	case *returnInst:
		return []*returnInst{i}
	case *ifInst:
		return append(finalReturns(i.then), finalReturns(i.otherwise)...)
	case *blockInst:
		if len(i.list) > 0 {
			return finalReturns(i.list[len(i.list)-1])
		}
	}
	return nil
}

// rewrite is the text of span with the variables renamed, and writeln for each of returns.
func (s *saver) rewrite(p *program, span source.Span, returns []*returnInst) string {
	type edit struct {
		start, end int
		text       string
	}
	var edits []edit
	for _, mention := range p.mentions {
		edits = append(edits, edit{mention.at.Start, mention.at.End, cmp.Or(s.renamed[mention.text], mention.text)})
	}
	for _, ret := range returns {
		edits = append(edits, edit{ret.at.Start, ret.at.Start + len("return"), "writeln"})
	}
	slices.SortFunc(edits, func(a, b edit) int { return a.start - b.start })
	var out strings.Builder
	text, at := span.File.Text(), span.Start
	for _, e := range edits {
		out.WriteString(text[at:e.start] + e.text)
		at = e.end
	}
	return out.String() + text[at:span.End]
}
