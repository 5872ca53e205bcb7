package sampler

import (
	"context"
	"slices"

	"apsrepl/lang"
	"apsrepl/lang/aps/evaluation"
	"apsrepl/lang/generate"
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// Exercise makes up a program that is short enough to derive by hand. For APS it keeps to the level
// and the rules of the options, and uses something that its level adds.
func Exercise(language *lang.Language, options lang.Options, seed uint64) string {
	const attempts = 2000
	draw := generatorFor(language, options)
	options = lang.Options{Rules: options.Rules, Strict: true}
	fallback := ""
	for attempt := range attempts {
		text, isInteresting := draw(generate.Seeded(seed, attempt))
		if !isInteresting && fallback != "" {
			continue
		}
		count, runs := judgementsOf(language, options, text)
		if runs && isInteresting && fewestJudgements <= count && count <= mostJudgements {
			return text
		}
		if runs {
			fallback = text
		}
	}
	return fallback
}

// The size of an exercise.
const (
	fewestJudgements = 12
	mostJudgements   = 34
	mostWords        = 45
)

func judgementsOf(language *lang.Language, options lang.Options, text string) (count int, runs bool) {
	const anyDepth = 0
	src := lang.Source{File: source.New(sampleName, text), Program: true}
	tree, err := lang.NewContext(language, options).State().Derive(context.Background(), src, anyDepth)
	if err != nil {
		return 0, false
	}
	return len(nodesOf(tree)), true
}

// generatorFor gives the way to draw one program of a language.
func generatorFor(language *lang.Language, options lang.Options) func(generate.Dice) (text string, isInteresting bool) {
	switch language.Name() {
	case "bopl":
		return func(dice generate.Dice) (string, bool) { return generate.BriefBOPL(dice), true }
	case "arith":
		const expressions, depth = 1, 2
		return func(dice generate.Dice) (string, bool) { return generate.Arith(dice, expressions, depth), true }
	default:
		return samplerForExercises(options).drawExercise
	}
}

// samplerForExercises keeps to what the notes have rules for. Its level is the highest that both the
// level and the rules of the options allow: --level aps3 with --rules aps1 gives aps1.
func samplerForExercises(options lang.Options) Sampler {
	level := options.Level
	if level == "" && options.Rules == nil {
		level = "aps1"
	}
	s := Sampler{without: generate.Beyond(lang.Options{Level: level, Rules: options.Rules})}
	for _, c := range generate.Constructs() {
		switch {
		case c.Optional || c.Name == generate.Matrix:
			s = s.Without(c.Name)
		case !s.lacks(c.Name):
			s.level = c.Level
		}
	}
	// To keep to one ECHO, the generator would add up a total, which is long to derive. Many of its programs print once anyway.
	s.without = generate.WithSeveralEchoes(s.without)
	return s
}

func (s Sampler) drawExercise(dice generate.Dice) (text string, isInteresting bool) {
	recipe := s.recipe()
	recipe.Steps = 1 + dice(3)
	recipe.Depth = 1
	recipe.Brief = true
	tree := generate.Parse(generate.APSProgram(generate.APS(dice, recipe)))
	if sizeOf(tree).words > mostWords || !usesAllItsNames(tree) {
		return generate.Layout(tree), false
	}
	sample, _ := s.sampleOfTree(context.Background(), tree, generatedLimits)
	isUsed := func(r *rule.Rule) bool { return slices.Contains(sample.rules, r.Name) }
	return sample.Text, slices.ContainsFunc(rulesToPractise(s.level), isUsed)
}

// usesAllItsNames is false of a program that hides a name, or ends, before it has used it.
func usesAllItsNames(program term.Term) bool {
	var declared term.Term // the latest, whose own name is no use of it
	var unused []string
	hides := false
	term.Walk(program, func(t term.Term) bool {
		if name := generate.Declared(t); name != nil {
			declared = name
			hides = hides || slices.Contains(unused, name.Text)
			unused = append(unused, name.Text)
		} else if name, isName := t.(*term.Name); isName && t != declared {
			unused = slices.DeleteFunc(unused, func(other string) bool { return other == name.Text })
		}
		return true
	})
	return !hides && len(unused) == 0
}

// rulesToPractise lists those of which an exercise of a level uses one.
func rulesToPractise(level string) []*rule.Rule {
	switch level {
	case "aps0":
		return []*rule.Rule{evaluation.App, evaluation.AppR}
	case "aps1":
		return []*rule.Rule{evaluation.ID1, evaluation.Call}
	case "aps1a":
		return []*rule.Rule{evaluation.Ref}
	case "aps2":
		return []*rule.Rule{evaluation.Nth}
	default:
		return []*rule.Rule{evaluation.Ret}
	}
}
