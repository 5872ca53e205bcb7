package coursework_test

import (
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/coursework"
)

func TestAnExerciseIsShortAndKeepsToItsRules(t *testing.T) {
	type setting struct {
		language string
		options  lang.Options
	}
	settings := []setting{{language: "bopl"}, {language: "arith"}}
	for _, rules := range lang.Named("aps").Systems() {
		for _, level := range append([]string{""}, levels...) {
			settings = append(settings, setting{language: "aps", options: lang.Options{Rules: rules, Level: level}})
		}
	}
	for i, s := range settings {
		language := lang.Named(s.language)
		text := coursework.Exercise(language, s.options, uint64(i))
		s.options.Strict = true
		source := lang.Source{File: lang.NewFile("exercise", text), Program: true}
		tree, err := lang.NewContext(language, s.options).State().Derive(t.Context(), source, 0)
		if err != nil {
			t.Fatalf("%+v: %v\n%s", s, err, text)
		}
		questions, err := coursework.Questions(tree, coursework.Topics{Rules: true})
		if err != nil || len(questions) < 12 || len(questions) > 34 {
			t.Errorf("%+v: %d judgements, %v\n%s", s, len(questions), err, text)
		}
	}
}
