package sampler_test

import (
	"iter"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/generate/sampler"
	"apsrepl/lang/source"
)

var levels = lang.Named("aps").Levels()

func read(t *testing.T, s sampler.Sampler, text string) sampler.Sample {
	t.Helper()
	sample, err := s.Read(t.Context(), source.New("test.aps", text))
	if err != nil {
		t.Fatal(err)
	}
	return sample
}

func TestAnExampleUsesItsConstructAndNoLaterOne(t *testing.T) {
	constructs := sampler.New("aps3").Constructs()
	for i, construct := range constructs {
		if construct.Example.Flaw != nil {
			t.Errorf("%s: %v", construct.Name, construct.Example.Flaw)
		}
		read(t, sampler.New(construct.Level), construct.Example.Text)
		s := sampler.New("aps3")
		for _, later := range constructs[i+1:] {
			s = s.Without(later.Name)
		}
		if got := s.Without(construct.Name).LeftOutOf(construct.Example); got != construct.Name {
			t.Errorf("the example of %s uses %q", construct.Name, got)
		}
	}
}

func TestASeriesIsFlawlessAndUsesTheRulesOfItsLevel(t *testing.T) {
	for _, level := range levels {
		s := sampler.New(level)
		var evaluation, typing []string
		for number := range 100 {
			sample := s.WellTyped(1, number)
			if sample.Flaw != nil || len(sample.Output) == 0 {
				t.Fatalf("%s\nprints %v, with the flaw %v", sample.Text, sample.Output, sample.Flaw)
			}
			evaluation = append(evaluation, sample.EvaluationRules()...)
			typing = append(typing, sample.TypingRules()...)
		}
		checkSameNames(t, level, evaluation, s.EvaluationRules())
		checkSameNames(t, level, typing, s.TypingRules())
	}
}

func checkSameNames(t *testing.T, level string, got, want []string) {
	t.Helper()
	slices.Sort(got)
	slices.Sort(want)
	if got = slices.Compact(got); !slices.Equal(got, want) {
		t.Errorf("%s uses %v\nwant %v", level, got, want)
	}
}

func TestASeedAlwaysGivesTheSameProgram(t *testing.T) {
	s := sampler.New("aps2")
	first := s.WellTyped(7, 30).Text
	if s.WellTyped(7, 30).Text != first || s.WellTyped(8, 30).Text == first {
		t.Error("the program does not follow the seed")
	}
}

func TestEachIllTypedProgramHasOneError(t *testing.T) {
	s := sampler.New("aps3")
	var broken []string
	for number := range 120 {
		sample := s.IllTyped(1, number)
		found, _ := lang.NewContext(lang.Named("aps"), lang.Options{Level: "aps3"}).Errors(source.New("", sample.Text), nil)
		if len(found) != 1 || found[0].Kind != source.TypeError {
			t.Fatalf("%s\nhas the errors %v", sample.Text, found)
		}
		name, _, _ := strings.Cut(found[0].Rule, ":")
		broken = append(broken, name)
	}
	for _, name := range strings.Fields("RET CONST FUN FUNREC FUNP ECHO SET IF WHILE CALL LVAR LNTH IDV AND OR APP ALLOC LEN NTH VSET") {
		if !slices.Contains(broken, name) {
			t.Errorf("no program breaks %s", name)
		}
	}
}

func TestAConstructThatIsLeftOutIsNeverUsed(t *testing.T) {
	whole := sampler.New("aps3")
	for _, construct := range whole.Constructs() {
		s := whole.Without(construct.Name)
		for _, sample := range []sampler.Sample{s.WellTyped(1, 20), s.WellTyped(1, 21), s.IllTyped(1, 60)} {
			if s.LeftOutOf(sample) != "" || (sample.Flaw != nil && sample.TypeError == nil) {
				t.Errorf("without %s: %v\n%s", construct.Name, sample.Flaw, sample.Text)
			}
		}
	}
}

func TestEvenWithNothingButOneEchoTheProgramsAreFit(t *testing.T) {
	s := sampler.New("aps2")
	for _, construct := range s.Constructs() {
		s = s.Without(construct.Name)
		for number := 30; number < 33; number++ {
			wellTyped := s.WellTyped(1, number)
			if wellTyped.Flaw != nil || s.LeftOutOf(wellTyped) != "" || s.IllTyped(1, number).TypeError == nil {
				t.Errorf("without all up to %s: %v\n%s", construct.Name, wellTyped.Flaw, wellTyped.Text)
			}
		}
	}
}

func TestAFlawIsWhatRightEvaluatorsMayDisagreeOn(t *testing.T) {
	for text, want := range map[string]string{
		"[ECHO 1073741823]":                "",
		"[ECHO (div (mul 32768 32768) 2)]": "integers from 2³⁰ on",
		"[ECHO -1073741824]":               "integers from 2³⁰ on",
		"[VAR x int; ECHO x]":              "x",
		"[ECHO (div 1 0)]":                 "division by zero",
		"[ECHO (len (alloc (sub 1 1)))]":   "empty vector",
		"[VAR i int; SET i 0; WHILE (lt i 10001) [ECHO i; SET i (add i 1)]]": "more than 10000 values",
		"[WHILE true [ECHO 1]]":                             "steps",
		"[FUN REC f int [x:int] (add 1 (f x)); ECHO (f 1)]": "calls deep",
	} {
		flaw := read(t, sampler.New("aps2").Without("an empty vector"), text).Flaw
		if (flaw == nil) != (want == "") || (flaw != nil && !strings.Contains(flaw.Error(), want)) {
			t.Errorf("%s has the flaw %v, want %q", text, flaw, want)
		}
	}
}

func TestAFileLosesItsConveniencesButNotItsLevel(t *testing.T) {
	s := sampler.New("aps0")
	if got := read(t, s, "# a comment\nECHO 1;").Text; got != "[ ECHO 1 ]\n" {
		t.Errorf("got %q", got)
	}
	_, err := s.Read(t.Context(), source.New("test.aps", "// a comment\n[VAR x int; ECHO 1]"))
	if err == nil || !strings.Contains(err.Error(), "needs level aps1") {
		t.Errorf("got %v", err)
	}
}

func TestShrinkingKeepsOnlyWhatTheSearchWants(t *testing.T) {
	s := sampler.New("aps2")
	for rule, want := range map[string]string{
		"OR0":   "[ IF (or false true) [ ECHO 0 ] [ ECHO 0 ] ]\n",
		"LEN":   "[ ECHO (len (alloc 1)) ]\n",
		"CALLR": "[ PROC REC p [n:int] [ ECHO 0 ];\n  CALL p 0 ]\n",
	} {
		usesRule := func(sample sampler.Sample) bool { return slices.Contains(sample.EvaluationRules(), rule) }
		number := 20
		for !usesRule(s.WellTyped(1, number)) {
			number++
		}
		got := s.Shrink(t.Context(), s.WellTyped(1, number), searchFor(usesRule))
		if got.Size() > read(t, s, want).Size() || !usesRule(got) || got.Flaw != nil {
			t.Errorf("for %s, got\n%swant the like of\n%s", rule, got.Text, want)
		}
	}
}

func searchFor(isWanted func(sampler.Sample) bool) sampler.Search {
	return func(candidates iter.Seq[sampler.Sample]) (sampler.Sample, bool) {
		for candidate := range candidates {
			if isWanted(candidate) {
				return candidate, true
			}
		}
		return sampler.Sample{}, false
	}
}
