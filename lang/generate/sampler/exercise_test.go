package sampler_test

import (
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/generate/sampler"
	"apsrepl/lang/source"
	"apsrepl/lang/tutor"
)

func TestAnExerciseIsShortAndKeepsToItsRules(t *testing.T) {
	type setting struct {
		language string
		options  lang.Options
	}
	settings := []setting{{language: "bopl"}, {language: "arith"}}
	for _, name := range lang.Named("aps").Systems() {
		rules, _ := lang.FindRules(name, nil)
		for _, level := range append([]string{""}, levels...) {
			settings = append(settings, setting{language: "aps", options: lang.Options{Rules: rules, Level: level}})
		}
	}
	for i, s := range settings {
		language := lang.Named(s.language)
		text := sampler.Exercise(language, s.options, uint64(i))
		s.options.Strict = true
		src := lang.Source{File: source.New("exercise", text), Program: true}
		tree, err := lang.NewContext(language, s.options).State().Derive(t.Context(), src, 0)
		if err != nil {
			t.Fatalf("%+v: %v\n%s", s, err, text)
		}
		questions, err := tutor.Questions(tree, tutor.Topics{Rules: true})
		if err != nil || len(questions) < 12 || len(questions) > 34 {
			t.Errorf("%+v: %d judgements, %v\n%s", s, len(questions), err, text)
		}
	}
}
