package coursework

import (
	"apsrepl/lang"
	"apsrepl/lang/tutor"
)

// A Question is about one judgement of a derivation. Its fields and its methods are:
//
//	Number     int    // of the judgement, counted from the root as in prose
//	Goal       string // the judgement, with a question mark for what it gives
//	Text       string // the question itself
//	Rule       string // the one that concludes the judgement
//	ReadsState bool   // the answer is to be looked up in the environment or the memory
//
//	Check(answer string) (Verdict, Reply)
//	Hint(number int) Reply // the first, the second, and so on
//	Solution() Reply
type Question = tutor.Question

// A Reply is something to tell the student: a Text, then some lines of Details, then a Rule to draw, if set.
type Reply = tutor.Reply

// A Verdict is what an answer is worth.
type Verdict = tutor.Verdict

// The verdicts.
const (
	Right      = tutor.Right
	Wrong      = tutor.Wrong
	Unfinished = tutor.Unfinished // right as far as it goes
)

// Topics says whether to ask for Rules, for Results, or for both. With both, what teaches nothing new is left out.
type Topics = tutor.Topics

// Questions lists those of a tree, in the order of a walk from its root. The tree must be whole.
func Questions(tree *lang.Tree, topics Topics) ([]Question, error) {
	return tutor.Questions(tree, topics)
}
