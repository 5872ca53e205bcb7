// Package tutor makes questions of a derivation, and says why an answer is wrong.
//
// It knows no rule by name. What it says comes from a rule's premises, side conditions and conclusion, and
// from what their letters stand for in the tree. It does know the sorts of value, to read them and to explain
// them, and how an application and an assignment are written.
//
//   - tutor.go walks the tree, and chooses what is worth asking;
//   - rule_question.go asks which rule applies, and objections.go says why another does not;
//   - result_question.go asks what a judgement gives: results.go finds what to ask, and reasons.go what it follows from;
//   - answers*.go judge an answer, which atoms.go reads in any notation.
package tutor

import (
	"errors"

	"apsrepl/lang"
	"apsrepl/lang/browserstack"
	"apsrepl/lang/derivation"
	"apsrepl/lang/rule"
)

// A Question is about one judgement of a tree. Its fields are for showing it.
type Question struct {
	Number int    // of the judgement, counted from the root as in prose
	Goal   string // the judgement, with a question mark for what it gives
	Text   string // the question itself
	Rule   string // the one that concludes the judgement

	// ReadsState says that the answer is to be looked up in the environment or the memory.
	ReadsState bool

	asker asker
}

// An asker is one sort of question.
type asker interface {
	check(answer string) (Verdict, Reply)
	hint(number int) Reply
	solution() Reply
}

// A Verdict is what an answer is worth.
type Verdict int

// The verdicts.
const (
	Right Verdict = iota
	Wrong
	Unfinished // right as far as it goes
)

// A Reply is something to tell the student.
type Reply struct {
	Text    string     // in which, as in a question, code stands between backquotes
	Details []string   // judgements and side conditions, one on a line
	Rule    *lang.Rule // to be drawn, if set
}

// Check judges an answer. The reply to a wrong one says why, and does not give the solution.
func (q Question) Check(answer string) (Verdict, Reply) { return q.asker.check(answer) }

// Hint gives the first hint, the second, and so on.
func (q Question) Hint(number int) Reply { return q.asker.hint(number) }

// Solution gives the answer, and the reason for it.
func (q Question) Solution() Reply { return q.asker.solution() }

// Topics says what to ask. With both, what teaches nothing new is left out; with rules alone, nothing is.
type Topics struct{ Rules, Results bool }

// Questions lists those of a whole tree, in the order of a walk from its root.
func Questions(tree *derivation.Tree, topics Topics) ([]Question, error) {
	if tree == nil || tree.Root == nil {
		return nil, errEmpty
	}
	reading := tree.Reading()
	w := &walk{
		tutor:  &tutor{Reading: reading, writer: reading.Writer(), numbers: map[*derivation.Node]int{}},
		topics: topics,
		asked:  map[lesson]int{},
	}
	err := w.visit(tree.Root)
	return w.questions, err
}

// A tutor has what all the questions of a tree share.
type tutor struct {
	derivation.Reading
	writer  rule.Writer
	numbers map[*derivation.Node]int
}

// A step is a node, as an instance of its rule.
type step struct {
	*tutor
	node       *derivation.Node
	by         *rule.Rule
	conclusion rule.Judgement
	match      *rule.Match
	conditions []*rule.Term // those of the rule, with their values
}

type walk struct {
	tutor     *tutor
	topics    Topics
	asked     map[lesson]int
	questions []Question
}

// A lesson is what one question teaches. Asking it again and again teaches no more.
type lesson struct {
	by    *rule.Rule
	about string
}

// The errors of a tree that cannot be asked about.
var (
	errEmpty    = errors.New("there is nothing to derive")
	errFolded   = errors.New("the derivation is too large for a quiz")
	errIllTyped = errors.New("no rule is about the values of this run, so it has no derivation")
)

func (w *walk) visit(node *derivation.Node) error {
	browserstack.Empty()
	if node.Folded || node.Open {
		return errFolded
	}
	w.tutor.numbers[node] = len(w.tutor.numbers) + 1
	s, err := w.tutor.stepAt(node)
	if err != nil {
		return errIllTyped
	}
	if w.topics.Rules && (!w.topics.Results || w.isWorthAskingRule(s)) {
		w.questions = append(w.questions, s.ruleQuestion())
	}
	for _, premise := range node.Premises {
		err = w.visit(premise)
		if err != nil {
			return err
		}
	}
	if !w.topics.Results {
		return nil
	}
	result, hasOne := s.result()
	if hasOne && w.isWorthAskingResult(s, result) {
		w.questions = append(w.questions, s.resultQuestion(result))
	}
	return nil
}

func (t *tutor) stepAt(node *derivation.Node) (step, error) {
	instance := &node.Instance
	match, conditions, err := t.Match(node)
	s := step{tutor: t, node: node, by: instance.By, conclusion: instance.Conclusion, match: match, conditions: conditions}
	return s, err
}

// count notes that a lesson has come up, and says how often it has now.
func (w *walk) count(l lesson) int {
	w.asked[l]++
	return w.asked[l]
}

// isWorthAskingRule asks once for a rule that the code alone gives away, and a few times if there is a choice.
func (w *walk) isWorthAskingRule(s step) bool {
	const timesForChoice = 3
	if len(s.rivals()) == 0 {
		return w.count(lesson{by: s.by}) == 1
	}
	timesForCode := w.count(lesson{by: s.by, about: "rule for " + s.code()})
	if timesForCode > 1 {
		return false
	}
	return w.count(lesson{by: s.by}) <= timesForChoice
}

// isWorthAskingResult asks once for a result that is plain to see, and never twice for the same one.
func (w *walk) isWorthAskingResult(s step, r result) bool {
	if r.isPlain && s.by.Kind() == rule.Typing && !s.isExpression() {
		return w.count(lesson{about: "a command has the type " + r.solution}) == 1
	}
	if r.isPlain {
		return w.count(lesson{by: s.by, about: "plain result"}) == 1
	}
	const timesForCode = 3 // in a loop
	timesForResult := w.count(lesson{by: s.by, about: s.code() + " gives " + r.solution})
	if timesForResult > 1 {
		return false
	}
	return w.count(lesson{by: s.by, about: "result of " + s.code()}) <= timesForCode
}
