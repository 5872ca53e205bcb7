// Package generate makes up well-typed programs for any system of rules, and shrinks them. It knows no language.
//
// A program is a typing derivation, built from its root. The code starts as a hole. To fill a hole, the generator draws a
// rule, guesses what its letters stand for (guess.go, match.go), and has the engine try it, filling the holes of each premise in
// turn (derive.go). What no premise is about, such as a name or a written type, is drawn from the grammar (draw.go).
// Guesses may be wrong, so the result is written as text (write.go), then read and typed like any other program.
//
// Shrink makes a program smaller for as long as it still shows something (shrink.go, edits.go).
package generate

import (
	"cmp"
	"context"
	"math"
	"slices"

	"apsrepl/lang/engine"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// A Generator makes up the programs of one system. It is safe for concurrent use.
type Generator struct {
	System  *engine.System
	Numbers []term.Term // the numerals to draw from

	*grammar
	sort       string           // of a program
	typing     *engine.Relation // of a program; nil if the system has no types
	void       *term.Form       // the type of commands, if no rule gives it to an expression
	assignment *term.Form       // or nil
	rules      map[*engine.Relation][]*engine.Rule
	usesName   map[*engine.Rule]bool // it looks in Γ
	favoured   map[*term.Form]bool   // those that an extension's own rules speak of
	reliedOn   []string              // the predefined names in the code that they make, which a program may hide
}

// New leans on the rules that a system adds to a chapter, and on any that are named.
func New(system *engine.System, favourites ...string) *Generator {
	g := &Generator{
		System:     system,
		grammar:    newGrammar(system),
		assignment: system.Assignment(),
		rules:      map[*engine.Relation][]*engine.Rule{},
		usesName:   map[*engine.Rule]bool{},
		favoured:   map[*term.Form]bool{},
	}
	g.sort, g.typing = system.WholeProgram()
	if void := system.TypeOfTopLevel(); void != nil {
		g.void = void.Form()
	}
	for _, n := range []int64{0, 1, 2, 0, 1, 2, 3, 5, 7, -1, -4} {
		g.addNumber(n)
	}
	for _, rule := range system.Rules {
		relation := rule.Conclusion.Relation
		if relation.Typing && rule.Error == "" {
			g.rules[relation] = append(g.rules[relation], rule)
			g.usesName[rule] = looksInContext(rule)
			if relation.Role == engine.Expressions && rule.Conclusion.Found[0].Form() == g.void {
				g.void = nil
			}
		}
		if IsAddition(rule) || slices.Contains(favourites, rule.Name) {
			g.favour(rule)
		}
	}
	return g
}

// IsAddition is true of a rule that no chapter or built-in language has.
func IsAddition(rule *engine.Rule) bool {
	return !rules.IsBuiltin(rule.Span().File.Name())
}

// looksInContext is true of a rule that has Γ(x), or that is about a name alone.
func looksInContext(rule *engine.Rule) bool {
	letter, isLetter := rule.Subject().(*term.Letter)
	hasLookup := func(condition *engine.Condition) bool {
		return slices.ContainsFunc(term.PartsOf(condition.Term), isLookup)
	}
	return (isLetter && letter.Sort == term.Ident) || slices.ContainsFunc(rule.Conditions, hasLookup)
}

func isLookup(t term.Term) bool { return t.Form().Operator == engine.Lookup }

// favour notes the constructs and the types of a rule, and the numbers around those that it has.
func (g *Generator) favour(rule *engine.Rule) {
	terms := slices.Concat(rule.Conclusion.Given, rule.Conclusion.Found)
	for _, premise := range rule.Premises {
		terms = append(terms, premise.Found...)
		term.Walk(premise.Subject(), func(part term.Term) bool {
			if name, isName := part.(*term.Name); isName && g.System.InitialTypes().Lookup(name) != nil {
				g.reliedOn = append(g.reliedOn, name.Text)
			}
			return true
		})
	}
	for _, condition := range rule.Conditions {
		terms = append(terms, condition.Term)
	}
	for _, t := range terms {
		term.Walk(t, func(part term.Term) bool {
			g.favoured[part.Form()] = true
			if n, isInt := part.(term.Int); isInt && !slices.Contains(g.Numbers, term.Term(n+1)) {
				g.addNumber(int64(n) - 1)
				g.addNumber(int64(n))
				g.addNumber(int64(n) + 1)
			}
			return true
		})
	}
}

func (g *Generator) addNumber(n int64) {
	if n >= 0 || g.System.Lexicon.SignedNumbers {
		g.Numbers = append(g.Numbers, term.Int(n))
	}
}

// isVoid is true of an expression that has the type of commands. Only one that can never give a value has it, such as
// (nth (alloc 1) 0), and no chapter says how to CALL a function that has such a body. So no program has one.
func (g *Generator) isVoid(relation *engine.Relation, typ term.Term) bool {
	return relation.Role == engine.Expressions && term.Resolve(typ).Form() == g.void
}

// A Program is a text that the system has read and typed.
type Program struct {
	*engine.Program
	Text        string
	TypingRules []*engine.Rule // one for each judgement
	context     *term.Env      // Γ, as its outermost declarations leave it

	// What Run has found.
	Reached map[*term.Place]bool // the code that it has evaluated
	Printed int
}

// fileName is that of a program, in a message.
const fileName = "program"

// Read gives nil unless a text is a well-typed program.
func (g *Generator) Read(text string) *Program {
	parsed, err := g.System.Parse(source.New(fileName, text), engine.Programs)
	if err != nil {
		return nil
	}
	program := &Program{Program: parsed, Text: text}
	if parsed.Typing == nil {
		return program
	}
	from := engine.State{Env: g.System.InitialTypes()}
	run := g.System.Start(parsed.Typing, parsed.Code, from, engine.Config{MaxMemory: math.MaxInt64})
	var types []term.Term
	status := run.Run(context.Background(), mostTypingSteps, func() (stop bool) {
		if run.Concludes() {
			program.TypingRules = append(program.TypingRules, run.Rule())
			types = append(types, cmp.Or[term.Term](run.Value(), term.Empty))
		}
		return false
	})
	if status != machine.Finished {
		return nil
	}
	program.context = run.Frame(0).Env()
	for i, rule := range program.TypingRules {
		if g.isVoid(rule.Conclusion.Relation, types[i]) {
			return nil
		}
	}
	return program
}

// Run evaluates a program for so many steps at most, or until visit says true of a judgement that is concluded.
// A cell that was never set is the program's fault, and no fault of the rules: so reading one is an error.
func (g *Generator) Run(program *Program, mostSteps int64, visit func(*engine.Run) (stop bool)) *engine.Run {
	program.Reached = map[*term.Place]bool{}
	config := engine.Config{Strict: true, MaxMemory: 1 << 26, Print: func(string) { program.Printed++ }}
	run := g.System.Start(program.Evaluation, program.Code, engine.State{}, config)
	run.Run(context.Background(), mostSteps, func() (stop bool) {
		if !run.Concludes() {
			return false
		}
		program.Reached[term.PlaceOf(run.Goal().Subject())] = true
		return visit(run)
	})
	return run
}

// mostTypingSteps ends a typing rule that loops.
const mostTypingSteps = 20_000

// makeUp gives a program of about so many judgements, or nil if it has bad luck.
func (g *Generator) makeUp(dice Dice, size int) *Program {
	s := g.newSearch(dice, size)
	return s.complete(s.hole(g.sort), size)
}

// vary draws one part of a program anew, or adds a command to it. It gives nil if it has bad luck.
func (g *Generator) vary(dice Dice, program *Program, size int) *Program {
	s := g.newSearch(dice, size)
	at := draw(dice, g.sitesOf(program.Code, g.sort), func(at site) int { return g.weighSite(program, at) })
	changed := s.variantOf(at)
	return s.complete(edit{at.term: changed}.apply(program.Code), size)
}

// variantOf gives some code that has holes, to stand at a site.
func (s *search) variantOf(at site) term.Term {
	if forms := s.sequences[at.sort]; forms != nil && !s.dice.OneIn(4) {
		form := Pick(s.dice, forms...)
		return term.Make(form, s.hole(form.Parts[0]), at.term)
	}

	// A new construct may take over the parts of the old one, as REPEAT takes the block of a WHILE that repeats and ends.
	other := draw(s.dice, s.spellings[at.sort], func(other spelling) int {
		if s.favoured[other.form] && len(other.sorts) == len(other.form.Parts) && !other.form.IsList {
			return len(other.sorts)
		}
		return 0
	})
	if other.form == nil || s.dice.OneIn(2) {
		return s.hole(at.sort)
	}
	node := term.New(other.form, len(other.sorts))
	old := append(s.partsOf(at), at)
	for i, sort := range other.sorts {
		node.Parts[i] = s.hole(sort)
		fitting := slices.IndexFunc(old, func(part site) bool { return s.holds(sort, part.term.Form()) })
		if fitting >= 0 && !s.dice.OneIn(3) {
			node.Parts[i] = old[fitting].term
			old = slices.Delete(old, fitting, fitting+1)
		}
	}
	return node
}

// Grow varies a program so many times, and keeps each variant that scores no less than the best so far. It starts from one
// of some examples, or else from a new program. A score below 0 refuses a program, and the result is nil if all are refused.
func (g *Generator) Grow(ctx context.Context, dice Dice, plan Plan) (best *Program) {
	highest := 0
	for round := 0; round <= plan.Rounds && ctx.Err() == nil; round++ {
		var next *Program
		switch {
		case best != nil:
			next = g.vary(dice, best, 1+dice(plan.Size/2+1))
		case plan.Examples != nil:
			next = g.Read(Pick(dice, plan.Examples...))
		default:
			next = g.makeUp(dice, plan.Size)
		}
		if next == nil || (best != nil && next.Text == best.Text) {
			continue
		}
		if score := plan.Score(next); score >= highest {
			best, highest = next, score
		}
	}
	return best
}

// A Plan says how a program grows.
type Plan struct {
	Examples []string
	Size     int // of a new program; what is varied is smaller
	Rounds   int
	Score    func(*Program) int
}
