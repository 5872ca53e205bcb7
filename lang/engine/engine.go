// Package engine runs inference rules that are written as text. It knows no language.
//
// A rule file becomes a System in four stages:
//
//   - scan.go cuts it into tokens, and file.go into sections and items; extend.go adds those of the files that it extends,
//     and finds which are in force;
//   - grammar.go reads its productions, to which notation.go adds those of ρ(x), σ[a := v] and their like;
//   - system.go reads the rest. rule.go cuts each rule into its judgements (judgement.go). Their terms
//     are read by that grammar, with the parser that reads programs (letters.go, terms.go); check.go looks at the whole.
//     A slip stops none of this (slips.go), and gets its cure from hints.go;
//   - compile.go puts the premises and the side conditions in order, and gives each letter a numbered slot.
//     Each term becomes a Go function, which builds it (build.go) or takes one apart (match.go).
//
// A Program is a text that has been read by the grammar (text.go, program.go). A Run derives a judgement about it, for typing
// and for evaluation alike, on a stack of its own (run.go). It can stop at each Step, where a judgement begins or a rule
// concludes one (step.go, call.go), and says why if no rule applies (stuck.go). A History takes it back to any step (history.go).
// A Trial applies one rule alone (trial.go). Where nobody watches, hot code goes by a shortcut (shortcut.go).
package engine

import (
	"slices"
	"sync"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// A System is a rule file, with all that it extends.
type System struct {
	*Grammar
	Relations []*Relation
	Rules     []*Rule

	Language    string   // the one that it defines, such as aps; "" if it does not say
	Notation    string   // short, lecture or formal
	HidesLabels bool     // a tree writes ⊢ for ⊢Expr
	Notes       []string // what goes without saying in the rules
	Examples    []string // programs from which a generator may start, where the typing rules are too hard to follow backwards

	InitialWords  string // what a tree says that Γ₀ holds; "" to spell it out
	ShowsWorkings bool   // a tree writes 5 + 3 = 8, where a rule has an infix function for its result
	QuietOnAdded  bool   // a tree does not say that it uses a rule which is not in the notes

	letters       map[string]string  // the sort of each
	letterOfSort  map[string]string  // the first that is declared
	roles         map[string]Role    // of each sort
	entrySorts    []string           // what the prompt takes, besides the sorts that have a role
	small         []*term.Node       // see smallIntegers
	mostSlots     int                // of a rule
	routines      map[*term.Form]int // for each form of which a rule makes a closure, the part that is its body
	formsByText   func() map[string]*term.Form
	initialTypes  func() *term.Env // Γ₀
	boolean       *term.Env        // the binding of true there, see IsBoolean
	findsBoolean  sync.Once
	leavesGarbage bool // no rule frees a cell, nor finds an address by a sum: so a run may free those that nothing reaches
	hasLostRules  bool // a line without has left a construct with none
	popsBindings  bool // some pattern takes the newest binding off a ρ

	reader    *reader    // which goes on to compile shortcuts
	compiling sync.Mutex // and does so for one run at a time
}

// Letter is the one that the system uses for a sort, such as ρ for term.Environment, or "".
func (s *System) Letter(sort string) string { return s.letterOfSort[sort] }

// IsCode says whether a sort is one of the section syntax.
func (s *System) IsCode(sort string) bool { return slices.Contains(s.codeSorts, sort) }

// IsName says whether a sort is that of all names, or of some predefined ones.
func (s *System) IsName(sort string) bool { return sort == term.Ident || s.isSortOfNames(sort) }

// Predefines says whether a word is in the section names.
func (g *Grammar) Predefines(word string) bool { return g.names[word] != "" }

// Frees says whether some rule writes σ/ρ.
func (s *System) Frees() bool { return slices.ContainsFunc(s.Rules, (*Rule).Restricts) }

// A Relation is a shape of judgement, such as ρ, σ ⊢Expr e ⇝ v.
type Relation struct {
	Name   string // in capitals
	Label  string // as it is written after ⊢; it may be empty
	Typing bool   // it has : for ⇝
	Role   Role

	Given, Found []Part
	Subject      int // the index in Given of the first part after ⊢
	Remark       string

	// How it is written.
	Arrow    string // ⇝, → or :
	IsAngled bool   // what follows ⊢ stands between ⟨ and ⟩
	Brackets string // the one that opens several results, or ""

	declared    source.Span
	isFunction  bool // its rules are the cases of one, and it is about no code
	rulesByName map[string][]*Rule
	choices     []byName  // by the ID of a form
	rulesByForm [][]*Rule // those that may be about a subject, by the ID of its form
}

// GivesOnlyValue says whether its judgements have one result, which is no state.
func (relation *Relation) GivesOnlyValue() bool {
	return len(relation.Found) == 1 && !IsState(relation.Found[0].Sort)
}

// ValueAmong is the one of some results that is no state and not ε, or nil.
func (relation *Relation) ValueAmong(results []term.Term) term.Term {
	for i, result := range results {
		if result != nil && !IsState(relation.Found[i].Sort) && !term.IsEmpty(result) {
			return result
		}
	}
	return nil
}

// A Part is one place in a judgement.
type Part struct {
	Sort     string
	Letter   string // by which the shape has it
	Optional bool   // it may be left out where it is ε, or does not change. So may a premise, if its subject is
}

// IndexOf is that of the first part of some sorts, or -1.
func IndexOf(parts []Part, sorts ...string) int {
	return slices.IndexFunc(parts, func(part Part) bool { return slices.Contains(sorts, part.Sort) })
}

// A Role is what the judgements of a relation are to the prompt and to the debugger.
type Role string

// The roles, as a rule file names them. A relation need not have one.
const (
	Expressions Role = "expressions"
	Commands    Role = "commands"    // :step stops before each
	Sequences   Role = "sequences"   // each begins in the same step as its first premise
	Programs    Role = "programs"    // likewise
	Places      Role = "places"      // left values
	Transitions Role = "transitions" // small steps
	Entries     Role = "entries"     // of no relation, but of the sorts that only the prompt takes
)

// A Rule gives its conclusion if its premises and its side conditions hold.
type Rule struct {
	Name       string
	Premises   []*Premise
	Conditions []*Condition
	Conclusion Judgement
	Error      string // if set, the rule ends the run with it, and its conclusion has no results

	Likewise bool // it is another case of the rule before it
	Added    bool // the course's notes do not have it
	Remark   string

	written writtenRule
	compiled
}

// Subject is the code that its conclusion is about.
func (r *Rule) Subject() term.Term { return r.Conclusion.Subject() }

// Span is where its conclusion is written.
func (r *Rule) Span() source.Span { return r.Conclusion.span }

// Text is the rule as its file has it.
func (r *Rule) Text() string { return r.written.span.Text() }

// A Judgement is a relation, with a term for each of its parts.
type Judgement struct {
	Relation     *Relation
	Given, Found []term.Term
	Text         string // all of it, with the keyboard's spellings put right
	Code         string // the same, of the first part after ⊢
	IsLabelled   bool
	span         source.Span
}

// Subject is the code that it is about.
func (j *Judgement) Subject() term.Term { return j.Given[j.Relation.Subject] }

// A Premise is a judgement, or a series of them: First, …, and then itself.
type Premise struct {
	Judgement
	First *Judgement
}

// A Condition is a side condition.
type Condition struct {
	Term  term.Term
	Error string // if set, the run ends with it where the condition is false

	// If HasWords, a tree writes those in the place of the term, with its value for each {letter}. If they are "", it writes nothing.
	Words     string
	HasWords  bool
	IsForEach bool // it is tried after each premise of a series

	After int // how many premises are written before it
	span  source.Span
}
