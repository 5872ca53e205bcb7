// Package sampler picks programs of APS. For testing a student's interpreter, a Sampler says what each must
// give, and shrinks one that shows a fault. For a quiz, Exercise finds one that can be derived by hand.
//
// The programs come from the generator, which follows the typing rules of a chapter. To those, a sampler adds what
// chance would seldom meet: corner cases of the rules (corner_cases.go), and type errors (mistakes.go).
package sampler

import (
	"context"
	"slices"
	"sync"

	"apsrepl/lang"
	"apsrepl/lang/generate"
	"apsrepl/lang/rules"
)

// A Sampler gives programs of APS that keep to one level of the course. It is safe for concurrent use.
type Sampler struct {
	level   string
	without []Construct // those of later levels, and those that have been left out
}

// New takes one of the levels of APS.
func New(level string) Sampler {
	return Sampler{level: level, without: beyond(lang.Options{Level: level})}
}

// generators has, by the name of a built-in system, a function that makes its generator once.
var generators sync.Map

func generatorOf(system string) *generate.Generator {
	once, _ := generators.LoadOrStore(system, sync.OnceValue(func() *generate.Generator {
		// These print, or hand a value on, which an interpreter may wrongly share or copy.
		return generate.New(rules.Builtin(system), "echo", "call", "const", "set", "vset")
	}))
	return once.(func() *generate.Generator)()
}

// generator is that of the level's chapter.
func (s Sampler) generator() *generate.Generator { return generatorOf(s.level + "-2022") }

// Constructs lists those that s may use.
func (s Sampler) Constructs() []Construct {
	var constructs []Construct
	for _, c := range allConstructs() {
		if !s.lacks(c.Name) {
			c.Example, _ = s.sampleOfTree(context.Background(), parse(c.commands), generatedLimits)
			constructs = append(constructs, c)
		}
	}
	return constructs
}

func (s Sampler) lacks(name string) bool {
	return slices.ContainsFunc(s.without, func(c Construct) bool { return c.Name == name })
}

// Without is s with one more construct left out.
func (s Sampler) Without(name string) Sampler {
	for _, c := range allConstructs() {
		if c.Name == name {
			s.without = append(slices.Clip(s.without), c) // clipped, so that the original does not share it
		}
	}
	return s
}
