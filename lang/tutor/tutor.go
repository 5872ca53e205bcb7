// Package tutor makes questions of a derivation, and says why an answer is wrong.
//
// What it says comes from trying a rule on a judgement of the tree.
//
//   - tutor.go walks the tree, and chooses what is worth asking;
//   - rule_question.go asks which rule applies, and objections.go says why another does not, also for why_not.go;
//   - results.go asks what a judgement gives, and reasons.go says what that follows from;
//   - answers.go compares with it the terms that the engine reads in an answer, and values.go each value in those.
package tutor

import (
	"cmp"
	"errors"
	"slices"
	"sync"

	"apsrepl/lang"
	"apsrepl/lang/browserstack"
	"apsrepl/lang/derivation"
	"apsrepl/lang/engine"
	"apsrepl/lang/term"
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
	shared := &tutor{Writer: tree.Writer, numbers: map[*derivation.Node]int{}}
	shared.reader = sync.OnceValue(func() *engine.HandReader { return shared.System.NewHandReader(shared.Named) })
	w := &walk{tutor: shared, topics: topics, asked: map[lesson]int{}}
	err := w.visit(tree.Root)
	return w.questions, err
}

// A tutor has what all the questions of a tree share.
type tutor struct {
	*derivation.Writer
	reader  func() *engine.HandReader
	numbers map[*derivation.Node]int
}

// A step is a node, as an instance of its rule.
type step struct {
	*tutor
	*derivation.Claim
	node *derivation.Node
	by   *engine.Rule // unlike the claim's, it is never nil
}

type walk struct {
	tutor     *tutor
	topics    Topics
	asked     map[lesson]int
	questions []Question
}

// A lesson is what one question teaches. Asking it again and again teaches no more.
type lesson struct {
	by    *engine.Rule
	about string
}

// sameLesson has the rules whose cases are all one lesson, since they differ only in where their code stands or how it is spelt.
// Stored lessons answer a quiz line by line, so what is asked must not change when a rule is split into cases.
var sameLesson = map[string][]string{
	"full": {"NTH"},
	"bopl": {
		"LITERAL", "skip", "call", "parallel", "14 write-self-field", "58 read-self-field",
		"19 seq-return", "20 method-if-true", "21 method-if-false", "23 while-return",
	},
}

// taught is the case that stands for the step's own. Cases that give different types are different lessons.
func (s step) taught() *engine.Rule {
	if !slices.Contains(sameLesson[s.System.Name], s.by.Name) {
		return s.by
	}
	cases := rulesNamed(s.rules(s.Relation.Typing), s.by.Name)
	return cases[slices.IndexFunc(cases, func(r *engine.Rule) bool {
		return !s.Relation.Typing || term.String(valueOf(&r.Conclusion)) == term.String(valueOf(&s.by.Conclusion))
	})]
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
	cases := node.Claim.Relation.Cases(node.Rule)
	if len(cases) == 0 {
		return errIllTyped
	}
	s := step{tutor: w.tutor, Claim: &node.Claim, node: node, by: cmp.Or(node.Claim.By, cases[0])}
	if w.topics.Rules && (!w.topics.Results || w.isWorthAskingRule(s)) {
		w.questions = append(w.questions, s.ruleQuestion())
	}
	for _, premise := range node.Premises {
		err := w.visit(premise)
		if err != nil {
			return err
		}
	}
	if !w.topics.Results || s.By == nil {
		return nil
	}
	asked := s.result()
	if asked != nil && w.isWorthAskingResult(asked) {
		w.questions = append(w.questions, asked.question())
	}
	return nil
}

// count notes that a lesson has come up, and says how often it has now.
func (w *walk) count(l lesson) int {
	w.asked[l]++
	return w.asked[l]
}

// isWorthAskingRule asks once for a rule that the code alone gives away, and a few times if there is a choice.
func (w *walk) isWorthAskingRule(s step) bool {
	const timesForChoice = 3
	s.by = s.taught()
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
func (w *walk) isWorthAskingResult(r *result) bool {
	if r.isPlain && r.Relation.Typing && !r.isExpression() {
		return w.count(lesson{about: "a command has the type " + r.answer}) == 1
	}
	if r.isPlain {
		return w.count(lesson{by: r.taught(), about: "plain result"}) == 1
	}
	const timesForCode = 3 // in a loop
	timesForResult := w.count(lesson{by: r.taught(), about: r.code() + " gives " + r.answer})
	if timesForResult > 1 {
		return false
	}
	return w.count(lesson{by: r.taught(), about: "result of " + r.code()}) <= timesForCode
}
