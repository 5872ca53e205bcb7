package sampler

import (
	"context"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/engine"
	"apsrepl/lang/generate"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// The size of an exercise.
const (
	fewestJudgements = 12
	mostJudgements   = 34
)

// An examiner knows what makes a program a good exercise.
type examiner struct {
	*generate.Generator
	sampler  *Sampler // for a chapter of APS, whose level it keeps to; or nil
	topics   []string // the rules of which an exercise uses some
	examples []string
}

// Exercise makes up a program that is short enough to derive by hand. It keeps to the level and
// the rules of the options, and uses something that they add. It is "" if no program runs.
func Exercise(language *lang.Language, options lang.Options, seed uint64) (text string) {
	e := newExaminer(language, options)
	plan := generate.Plan{Examples: e.examples, Size: 6, Rounds: 25, Score: e.score}
	enough := 1
	if e.examples == nil { // with none, it takes longer to come to a program that makes sense
		plan.Rounds = 80
		enough = 6
	}

	const mostAttempts = 200
	highest := -1
	for attempt := 0; attempt < mostAttempts && enough > 0; attempt++ {
		program := e.Grow(context.Background(), generate.Seeded(seed, attempt), plan)
		if program == nil {
			continue
		}
		score := e.score(program)
		count, runs := judgementsOf(language, options, program.Text)
		if runs && score >= onTopic && fewestJudgements <= count && count <= mostJudgements {
			enough--
			score += onTopic // so that it beats any that does not fit
		}
		if runs && score > highest {
			text, highest = program.Text, score
		}
	}
	return text
}

func newExaminer(language *lang.Language, options lang.Options) examiner {
	system := language.Definition(options)
	var added []string
	for _, rule := range system.Rules {
		if generate.IsAddition(rule) && !rule.Conclusion.Relation.Typing {
			added = append(added, strings.ToLower(rule.Name))
		}
	}
	e := examiner{topics: added}
	candidates := system.Examples
	switch {
	case added != nil:
		e.Generator = generate.New(system)
	case language.Name() != "aps":
		e.Generator = generate.New(system)
		e.topics = topicsOf[language.Name()]
	default:
		e.sampler = samplerForExercises(options)
		e.Generator = e.sampler.generator()
		e.topics = topicsOf[e.sampler.level]
		candidates = nil
		for _, commands := range cornerCases() {
			candidates = append(candidates, "["+commands+"]")
		}
	}
	for _, text := range candidates {
		if program := e.Read(text); program != nil && e.score(program) >= onTopic {
			e.examples = append(e.examples, e.Write(program.Code))
		}
	}
	return e
}

var topicsOf = map[string][]string{
	"aps0":  {"app", "appr"},
	"aps1":  {"id1", "call"},
	"aps1a": {"ref"},
	"aps2":  {"nth"},
	"aps3":  {"ret"},
	"bopl":  {"57 call-object"},
}

// samplerForExercises keeps to what the notes have rules for. Its level is the highest that both the
// level and the rules of the options allow: --level aps3 with --rules aps1 gives aps1.
func samplerForExercises(options lang.Options) *Sampler {
	level := options.Level
	if level == "" && options.Rules == nil {
		level = "aps1"
	}
	s := Sampler{without: beyond(lang.Options{Level: level, Rules: options.Rules})}
	for _, c := range allConstructs() {
		switch {
		case c.Name == severalEchoes:
		case c.Optional || c.Name == matrix:
			s = s.Without(c.Name)
		case !s.lacks(c.Name):
			s.level = c.Level
		}
	}
	return &s
}

// onTopic is the least score of a program that has a fit size, prints, and uses a rule that is to be practised.
const onTopic = 10_000

// score is the higher, the more rules a program uses, and the less of it is there for nothing.
func (e examiner) score(program *generate.Program) int {
	const mostSteps = 200
	used := map[string]bool{}
	judgements := 0
	run := e.Run(program, mostSteps, func(run *engine.Run) (stop bool) {
		used[strings.ToLower(run.Rule().Name)] = true
		judgements++
		return false
	})
	if run.Status() != machine.Finished || (e.sampler != nil && e.sampler.parseAllowed(program.Text) == nil) {
		return -1
	}

	practised := 0
	for _, name := range e.topics {
		if used[name] {
			practised++
		}
	}
	commands := 0
	for _, rule := range program.TypingRules {
		if rule.Conclusion.Relation.Role == engine.Commands {
			commands++
		}
	}
	unreached := len(program.TypingRules) - len(program.Reached)
	score := onTopic/2 + 10*practised + 2*len(used) - 2*unreached - 6*idleNames(program.Code) - 3*commands - judgements/4

	const margin = 2 // since the tree of another chapter may have a few more, or fewer
	excess := max(0, fewestJudgements+margin-judgements, judgements+margin-mostJudgements)
	if excess == 0 && (program.Printed > 0 || program.Evaluation.GivesOnlyValue()) && (practised > 0 || e.topics == nil) {
		return onTopic + score
	}
	return score - 4*excess
}

// idleNames counts the declarations of a name that is not used, or that another one hides.
func idleNames(program term.Term) (count int) {
	isUsed := map[string]bool{}
	term.Walk(program, func(t term.Term) bool {
		name, isName := t.(*term.Name)
		if !isName {
			return true
		}
		wasUsed, isKnown := isUsed[name.Text]
		isDeclared := name.Place.Type != nil // typing has put it in Γ
		switch {
		case isDeclared && isKnown:
			count += 2
		case isDeclared:
			count++
		case isKnown && !wasUsed:
			count--
		}
		if isDeclared || isKnown {
			isUsed[name.Text] = !isDeclared
		}
		return true
	})
	return count
}

func judgementsOf(language *lang.Language, options lang.Options, text string) (count int, runs bool) {
	const anyDepth = 0
	src := lang.Source{File: source.New(sampleName, text), Program: true}
	tree, err := lang.NewContext(language, lang.Options{Rules: options.Rules, Strict: true}).State().Derive(context.Background(), src, anyDepth)
	if err != nil {
		return 0, false
	}
	return len(nodesOf(tree)), true
}
