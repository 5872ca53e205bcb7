package transition

import "fmt"

// The relation Step of bopl.rules, for a move that has been made. The file is not read,
// since that would take longer than most runs. A test holds each transition to it.

// A move is a unit that the machine has run.
type move struct {
	unit  *unit
	holds bool // the value of a test
}

// rewrite gives what remains of t after the move, and the names of the rules that say so, innermost first.
func (m move) rewrite(t term) (term, []string) {
	switch t := t.(type) {
	case *simpleTerm:
		return skip, []string{t.rule}
	case *ifTerm:
		if m.holds {
			return t.then, []string{"IF1"}
		}
		return t.otherwise, []string{"IF0"}
	case *whileTerm:
		if m.holds {
			return sequence(t.body, t), []string{"WHILE1"}
		}
		return skip, []string{"WHILE0"}
	case *sequenceTerm:
		return m.rewriteSequence(t)
	case *parallelTerm:
		if t.movesLeft(m.unit.at.Start) {
			return m.rewriteLeft(t)
		}
		return m.rewriteRight(t)
	default:
		panic(fmt.Sprintf("transition: no rule moves a %T", t))
	}
}

func (m move) rewriteSequence(t *sequenceTerm) (term, []string) {
	first, rules := m.rewrite(t.first)
	switch {
	case rules[0] == "RETURN":
		return skip, append(rules, "SEQ3")
	case first == skip:
		return t.rest, append(rules, "SEQ2")
	default:
		return sequence(first, t.rest), append(rules, "SEQ1")
	}
}

func (m move) rewriteLeft(t *parallelTerm) (term, []string) {
	left, rules := m.rewrite(t.left)
	after := parallel(left, t.right, t.rightStart)
	if after == skip {
		return skip, append(rules, "PAR4")
	}
	return after, append(rules, "PAR1")
}

func (m move) rewriteRight(t *parallelTerm) (term, []string) {
	right, rules := m.rewrite(t.right)
	after := parallel(t.left, right, t.rightStart)
	if after == skip {
		return skip, append(rules, "PAR3")
	}
	return after, append(rules, "PAR2")
}
