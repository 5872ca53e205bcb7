// Package sampler picks among generated programs. For testing a student's interpreter, a Sampler says what
// each must give, and shrinks one that shows a fault. For a quiz, Exercise finds one that can be derived by hand.
package sampler

import (
	"context"
	"slices"

	"apsrepl/lang"
	"apsrepl/lang/generate"
	"apsrepl/lang/source"
)

// A Sampler gives programs of APS that keep to one level of the course. It is safe for concurrent use.
type Sampler struct {
	level   string
	without []generate.Construct // those of later levels, and those that have been left out
}

// New takes one of the levels of APS.
func New(level string) Sampler {
	return Sampler{level: level, without: generate.Beyond(lang.Options{Level: level})}
}

// A Construct is a part of APS that an implementation may lack.
type Construct struct {
	Name     string
	Level    string // the first that has it
	Optional bool   // some years of the course do without it
	Example  Sample // a tiny program, which otherwise uses only earlier constructs
}

// Constructs lists those that s may use.
func (s Sampler) Constructs() []Construct {
	var constructs []Construct
	for _, c := range generate.Constructs() {
		if !s.lacks(c.Name) {
			example, _ := s.sampleOfText(context.Background(), "["+c.Example+"]")
			constructs = append(constructs, Construct{Name: c.Name, Level: c.Level, Optional: c.Optional, Example: example})
		}
	}
	return constructs
}

func (s Sampler) lacks(name string) bool {
	return slices.ContainsFunc(s.without, func(c generate.Construct) bool { return c.Name == name })
}

// Without is s with one more construct left out.
func (s Sampler) Without(name string) Sampler {
	for _, c := range generate.Constructs() {
		if c.Name == name {
			s.without = append(slices.Clip(s.without), c) // clipped, so that the original does not share it
		}
	}
	return s
}

// LeftOutOf names a construct that a sample uses and that s leaves out, or else is "".
func (s Sampler) LeftOutOf(sample Sample) string { return generate.FirstUsed(s.without, sample.tree) }

// WellTyped is one of a series of programs that have no Flaw. The first ones are the shortest,
// and a hundred of them have every corner case that the generator knows.
func (s Sampler) WellTyped(seed uint64, number int) Sample {
	const round = 100    // a test of the generator checks that three such rounds cover its corner cases
	const mostTries = 10 // each step is within the limits, but the whole may run for too long
	dice := generate.Seeded(seed, number)
	for range mostTries {
		recipe := s.recipe()
		recipe.CornerCases = []int{number, number + round, number + 2*round}
		recipe.Steps, recipe.Depth = sizeOfProgram(number)
		sample, err := s.sampleOfText(context.Background(), generate.APSProgram(generate.APS(dice, recipe)))
		if err == nil && sample.Flaw == nil {
			return sample
		}
	}
	panic("no generated program is without a flaw")
}

// sizeOfProgram grows over the first programs of a series, and then varies.
func sizeOfProgram(number int) (steps, depth int) {
	const firstPrograms = 8
	switch {
	case number < firstPrograms:
		return 3, 1
	case number%4 == 3:
		return 6 + number%8, 3
	default:
		return 6 + number%8, 2
	}
}

// IllTyped is one of a series of programs that have one type error each. A hundred of them break every typing rule.
func (s Sampler) IllTyped(seed uint64, number int) Sample {
	const triesPerMistake, mostTries = 8, 1000
	dice := generate.Seeded(seed, -1-number) // no well-typed program has these dice
	for try := range mostTries {
		recipe := s.recipe()
		recipe.Steps = dice(3)
		recipe.Depth = 1
		text := generate.APSProgram(generate.IllTypedAPS(dice, recipe, number+try/triesPerMistake))
		sample, err := s.sampleOfText(context.Background(), text)
		if err == nil && sample.typeErrors() == 1 && s.LeftOutOf(sample) == "" {
			return sample
		}
	}
	panic("no mistake gives one type error")
}

// recipe runs each step as the prompt runs an entry: one that has a flaw leaves no trace.
func (s Sampler) recipe() generate.Recipe {
	reference := lang.NewContext(lang.Named("aps"), referenceOptions())
	accepts := func(commands string) bool {
		run, err := reference.Start(lang.Source{File: source.New(sampleName, commands)})
		if err != nil {
			return false
		}
		defer run.Close()
		_, flaw := s.watch(context.Background(), run, stepLimits)
		return flaw == nil
	}
	return generate.Recipe{Without: s.without, Accepts: accepts}
}
