package repl

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"apsrepl/lang"
)

var update = flag.Bool("update", false, "rewrite docs/commands.md from the table")

const manualOpening = `# Commands

<!-- Made from repl/commands.go by: go test ./repl -update -->

` + "Any unique prefix names a command.\n" +
	"`:s :n :f :c :b :q :t :l :r :p :e :h` are step, next, finish, continue, break, quit, " +
	"type, load, reload, print,\n" +
	"env and help. `:bt` is `:where`, and `:?` is `:help`. Some need [no colon](prompt.md#commands-with-no-colon).\n"

func manualPage() string {
	escape := strings.NewReplacer("|", `\|`).Replace
	var page strings.Builder
	page.WriteString(manualOpening)
	for _, group := range groups {
		fmt.Fprintf(&page, "\n## %s\n\n| command | what it does |\n|---|---|\n", group.title)
		for _, command := range group.commands {
			text := strings.TrimSuffix(command.summary+". "+command.details, " ")
			fmt.Fprintf(&page, "| `%s` | %s |\n", escape(command.synopsis()), escape(text))
		}
	}
	return page.String()
}

func TestTheManualMatchesTheTable(t *testing.T) {
	const path = "../docs/commands.md"
	if *update {
		writeTestFile(t, path, manualPage())
	}
	if readTestFile(t, path) != manualPage() {
		t.Errorf("%s is out of date: run go test ./repl -update", path)
	}
}

func readTestFile(t testing.TB, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func transcripts(t testing.TB) []string {
	paths, _ := filepath.Glob("../testdata/transcripts/*.txt") // the pattern is well formed
	var texts []string
	for _, path := range paths {
		texts = append(texts, readTestFile(t, path))
	}
	return texts
}

func TestEveryCommandHasATranscript(t *testing.T) {
	typedCommand := regexp.MustCompile(`(?m)^\w+> (:\w+)`)
	used := map[*command]bool{}
	for _, text := range transcripts(t) {
		for _, match := range typedCommand.FindAllStringSubmatch(text, -1) {
			used[commandNamed(match[1])] = true
		}
	}
	for _, command := range allCommands() {
		if !used[command] {
			t.Errorf(":%s is in no transcript", command.name)
		}
	}
}

func TestEveryRowIsWhole(t *testing.T) {
	for _, command := range allCommands() {
		switch {
		case command.run == nil || command.summary == "":
			t.Errorf(":%s needs a method and a summary", command.name)
		case (command.takes == nothing) != (command.usage == ""):
			t.Errorf(":%s must have a usage if and only if it takes an argument", command.name)
		case (command.takes == aChoice) != (command.choices != nil):
			t.Errorf(":%s must have choices if and only if it takes a choice", command.name)
		}
	}
}

func TestFindCommand(t *testing.T) {
	for _, test := range []struct{ word, want string }{
		{":rule", "rule"}, // though :rules starts with it too
		{":UND", "undo"},
		{":res", ":res is ambiguous"},
		{":un", ":un is ambiguous"},
		{":qui", ":qui is ambiguous"},
		{":s", "step"},
		{":exit", "quit"},
		{":rest", "restart"},
		{":unt", "until"},
		{":disa", "disable"},
		{":ena", "enable"},
		{":bt", "where"},
		{":re", ":re is ambiguous"},
		{":", "unknown command :"},
	} {
		command, err := findCommand(test.word)
		got := fmt.Sprint(err)
		if err == nil {
			got = command.name
		}
		if got != test.want {
			t.Errorf("%s gives %q, want %q", test.word, got, test.want)
		}
	}
}

func TestTheArgumentOfBreak(t *testing.T) {
	for _, test := range []struct{ argument, want string }{
		{"3", "breakpoint 1: line 3"},
		{`"my file.aps":3`, "breakpoint 1: my file.aps:3"},
		{"Point.move", "breakpoint 1: Point.move"},
		{"rule if1", "breakpoint 1: rule IF1"},
		{"f hit 2 if (lt n 2)", "breakpoint 1: f if (lt n 2) hit 2"},
		{"f if (lt n 2) hit 2", "breakpoint 1: f if (lt n 2) hit 2"},
		{"hit if (eq hit (f 1))", "breakpoint 1: hit if (eq hit (f 1))"},
		{"f hit 0", "error: expected a number from 1 on, but found 0"},
		{"0", "error: cannot stop at 0"},
	} {
		withTypist(Config{}, func(user *typist) {
			if got := user.answerTo(":break " + test.argument); !strings.HasPrefix(got, test.want) {
				t.Errorf(":break %s gives %q, want %q", test.argument, got, test.want)
			}
		})
	}
}

func TestCompletion(t *testing.T) {
	t.Chdir(t.TempDir())
	writeTestFile(t, "total.aps", "")
	writeTestFile(t, ".hidden", "")
	withTypist(Config{}, func(user *typist) {
		user.answerTo("VAR total int\nFUN twice int [n:int] (add n n)")
		for _, test := range []struct{ typed, want string }{
			{"ECHO (tw", "ECHO (twice"},
			{"whi", "WHILE"},
			{":und", ":undo"},
			{" :lo", " :load "},
			{":load ", ":load total.aps"},
			{":debug tot", ":debug total.aps"},
			{":debug tw", ":debug twice"},
			{":set no", ":set notation"},
			{":set strict o", ":set strict off|:set strict on"},
			{":break ", ":break rule |:break twice"},
			{":break rule IF1", ":break rule IF1"},
			{":break twice if (eq tot", ":break twice if (eq total"},
			{":derive --s", ":derive --small-step "},
			{":step t", ""},
			{":nonsense t", ""},
		} {
			start, candidates := user.repl.complete(test.typed)
			var lines []string
			for _, candidate := range candidates {
				lines = append(lines, test.typed[:start]+candidate)
			}
			if got := strings.Join(lines, "|"); got != test.want {
				t.Errorf("%q completes to %q, want %q", test.typed, got, test.want)
			}
		}
	})
}

func TestANegationIsNoFlag(t *testing.T) {
	for argument, want := range map[string]string{
		"--ab":                 "--ab",
		"--3":                  "--3",
		"--x  + 1":             "--x  + 1",
		"--small-step -32 * 2": "-32 * 2",
		"--small-step --x":     "--x",
	} {
		if _, rest, err := flagsAndEntry[deriveFlags](lang.Named("arith"), argument); rest != want || err != nil {
			t.Errorf("%q leaves %q and %v, want %q", argument, rest, err, want)
		}
	}
}
