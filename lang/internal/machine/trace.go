package machine

import (
	"maps"
	"math"
	"slices"
)

// Open begins j together with the next judgement that begins. Programs, blocks
// and sequences do so, which makes the first command step 0.
func (b *Builder) Open(j Judgement) *Judgement {
	if !b.Traced {
		return nil
	}
	kept := b.start(j)
	b.opens = append(b.opens, kept)
	return kept
}

// Begin marks that j begins. In plain code it gives nil, as Open does.
func (b *Builder) Begin(j Judgement) *Judgement {
	if !b.Traced {
		return nil
	}
	kept := b.start(j)
	b.Again(kept)
	if j.NoBreak {
		return kept
	}
	// A line's breakpoint is at its first command, else at its outermost expression.
	line := j.Span.Line()
	if best := b.lineOpeners[line]; best == nil || j.Command && !best.Command ||
		j.Command == best.Command && j.Span.Start < best.Span.Start {
		b.lineOpeners[line] = kept
	}
	return kept
}

func (b *Builder) start(j Judgement) *Judgement {
	j.writes, j.prints = b.writes, b.prints
	return &j
}

// Again marks that j begins once more, as a loop does before each test.
func (b *Builder) Again(j *Judgement) {
	if j == nil {
		return
	}
	mark := Mark{Judgement: j, Stop: j.Stop, Opens: b.opens}
	if !b.begun && b.parent != nil {
		mark.Enters = b.Proto
	}
	b.opens, b.begun = nil, true
	b.mark(mark)
}

// Conclude marks that j is concluded.
func (b *Builder) Conclude(j *Judgement, how Conclusion) {
	if j == nil {
		return
	}
	b.mark(Mark{Judgement: j, Concludes: true, Conclusion: how, MayWrite: b.writes > j.writes, MayPrint: b.prints > j.prints})
}

// By is Conclude for the usual case: a rule, and a value or none.
func (b *Builder) By(j *Judgement, rule string, value Operand) {
	b.Conclude(j, Conclusion{Rule: rule, Value: value})
}

// Detour is the way out of j that a return takes, if some jump leads to from:
// it concludes j and goes on to the next way out. The usual path steps over it.
func (b *Builder) Detour(from *Label, j *Judgement, how Conclusion, to *Label) {
	if !from.Used() {
		return
	}
	var over Label
	b.Jump(Jump, 0, 0, &over)
	b.Place(from)
	b.Conclude(j, how)
	b.Jump(Jump, 0, 0, to)
	b.Place(&over)
}

func (b *Builder) mark(mark Mark) {
	if len(b.marks) == math.MaxUint16 {
		b.Emit(Nop, 0, 0, 0)
	}
	if j := mark.Judgement; mark.Concludes && !j.concluded {
		j.Rule, j.concluded = mark.Rule, true
	} else if mark.Concludes && j.Rule != mark.Rule {
		j.Rule = ""
	}
	mark.scope, mark.held = b.here.scope, b.here.held
	b.marks = append(b.marks, mark)
}

// Functions lists the names of the functions that are finished.
func (b *Builder) Functions() []string {
	var names []string
	for _, proto := range *b.protos {
		if proto.Name != "" {
			names = append(names, proto.Name)
		}
	}
	return names
}

// Lines ties each line that has code to the marks at which its breakpoint
// stops, once every function is finished, and lists those lines.
func (b *Builder) Lines() []int {
	lineOf := make(map[*Judgement]int, len(b.lineOpeners))
	for line, j := range b.lineOpeners {
		lineOf[j] = line
	}
	for _, proto := range *b.protos {
		for _, marks := range proto.marks {
			for i := range marks {
				if !marks[i].Concludes {
					marks[i].Line = lineOf[marks[i].Judgement]
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(b.lineOpeners))
}
