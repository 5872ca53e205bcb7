package front

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/engine"
	"apsrepl/lang/rules"
)

// Go names a rule by a string, which no compiler checks. So this test looks for those strings in the code of each language.
func TestWhatGoNamesIsInTheRuleFile(t *testing.T) {
	for folder, name := range map[string]string{"aps": rules.Full, "bopl": "bopl", "arith": "arith"} {
		t.Run(folder, func(t *testing.T) {
			code := codeIn(t, "../"+folder+"/*.go") + codeIn(t, "../"+folder+"/evaluation/*.go")
			checkTypingRules(t, code, rules.Builtin(name))
			checkEvaluationRules(t, code, rules.Builtin(name))
		})
	}
}

func codeIn(t *testing.T, pattern string) string {
	var code strings.Builder
	paths, _ := filepath.Glob(pattern)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		code.Write(text)
	}
	return code.String()
}

// matches gives the groups of each match. There must be some.
func matches(t *testing.T, pattern, code string) [][]string {
	found := regexp.MustCompile(pattern).FindAllStringSubmatch(code, -1)
	if found == nil {
		t.Errorf("no code matches %s", pattern)
	}
	return found
}

func checkTypingRules(t *testing.T, code string, system *engine.System) {
	parts := map[string]part{"PremiseOn": onePremise, "PremisesFrom": lastPremises, "SideConditions": sideConditions}
	for _, match := range matches(t, `front\.Rule\("(.+?)"\)(?:\.(\w+)\((?:"(.*?)")?)?`, code) {
		q := Requirement{rule: Rule(match[1]), part: parts[match[2]], text: match[3]}
		isNamed := func(r *engine.Rule) bool { return r.Name == match[1] && r.Conclusion.Relation.Typing }
		if !slices.ContainsFunc(system.Rules, isNamed) || (q.part != inWords && q.quoted(system) == "") {
			t.Errorf("the file has nothing for %s", match[0])
		}
	}
}

func checkEvaluationRules(t *testing.T, code string, system *engine.System) {
	relations := map[string]*engine.Relation{} // by the name of their constant
	for _, match := range matches(t, `(\w+) +rule\.Relation = "(.+?)"`, code) {
		relations[match[1]] = system.Named(match[2])
		if relations[match[1]] == nil {
			t.Fatalf("the file has no relation %s", match[2])
		}
	}
	for _, match := range matches(t, `(\w+)\.(Rule|Restricting)\("(.+?)"\)`, code) {
		if match[1] == "front" {
			continue
		}
		cases := relations[match[1]].Cases(match[3])
		if cases == nil {
			t.Errorf("the file has nothing for %s", match[0])
		}
		for _, each := range cases {
			if each.Restricts() != (match[2] == "Restricting") {
				t.Errorf("%s: in the file, Restricts is %t", match[0], each.Restricts())
			}
		}
	}
}
