package main

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"apsrepl/lang"
	"apsrepl/lang/engine"
	"apsrepl/lang/rules"
)

// The servers and the grammars, with the clients that editors really use.

const extension = "../vscode"

// node runs a script of the extension, whose libraries must be installed.
func node(t *testing.T, args ...string) *exec.Cmd {
	program := tool(t, "node")
	tool(t, filepath.Join(extension, "node_modules", ".bin", "vsce")) // npm ci puts it there with the rest
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir = extension
	return cmd
}

func TestTheAdapterWithTheClientOfVSCode(t *testing.T) {
	t.Parallel()
	self := process(t)
	cmd := node(t, "--test", "test/adapter.test.js")
	cmd.Env = append(self.Env, "APSREPL="+self.Path)
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
}

// editor starts in a new home. $INIT there has the manual's first lines in a language, and $PROGRAM has a mistake.
func editor(t *testing.T, path, language string, args ...string) *exec.Cmd {
	home := t.TempDir()
	self := process(t)
	must(t, os.Symlink(self.Path, filepath.Join(home, "apsrepl")))
	setUp := regexp.MustCompile("(?s)```" + language + "\n(.*?)```").FindStringSubmatch(readFile(t, "../../docs/editors.md"))[1]
	initFile := filepath.Join(home, "init."+language)
	writeFile(t, initFile, setUp)
	program := filepath.Join(home, "élève 1.aps")
	writeFile(t, program, "VAR total int;\r\nSET total 1;\r\n(* 😀 é *) ECHO totl\r\n")

	args[slices.Index(args, "$INIT")] = initFile
	cmd := exec.CommandContext(t.Context(), path, args...)
	searched := home + string(os.PathListSeparator) + os.Getenv("PATH")
	cmd.Env = append(self.Env, "PROGRAM="+program, "HOME="+home, "PATH="+searched, "LC_ALL=C.UTF-8")
	return cmd
}

func TestTheManualsLinesSetEmacsUp(t *testing.T) {
	t.Parallel()
	err := exec.Command("emacs", "--batch", "-Q", "-l", "eglot").Run()
	if err != nil {
		t.Skip("there is no Emacs that comes with Eglot")
	}
	out, err := editor(t, "emacs", "elisp", "--batch", "-Q", "-l", "$INIT", "-l", "testdata/emacs.el").Output()
	must(t, err)
	if string(out) != "totl" {
		t.Errorf("it marks %q", out)
	}
}

func TestTheManualsLinesSetNeovimUp(t *testing.T) {
	t.Parallel()
	cmd := editor(t, tool(t, "nvim"), "lua", "--headless", "-n", "-i", "NONE", "-u", "$INIT", "-c", "luafile testdata/neovim.lua")
	out, err := cmd.Output()
	must(t, err)
	const want = `marked: totl
message: hint: did you mean total?
hover: ` + "```aps total : @int ```" + `
definition: line 0
references: 3
symbol: total
completion: total
slip: aps9
by its rules: 0 errors
`
	if string(out) != want {
		t.Errorf("got\n%s\nwant\n%s", out, want)
	}
}

type sample struct {
	Language string `json:"language"`
	Text     string `json:"text"`
}

// colourSamples has every word of each language, some hard cases, and the programs of the tests.
func colourSamples(t *testing.T) []sample {
	samples := []sample{
		{Language: "aps", Text: "(* IF\n1 *) ECHO -1; /* x */ // y\nCONST IFx int x1; CONST éif int addé; FUN REC\nf int [var:int] var"},
		{Language: "bopl", Text: "ending := 2 (* 3); new Object // end"},
		{Language: "arith", Text: "x1 <- 2,5 * 1.25, 3 # 4"},
	}
	for _, language := range lang.Languages() {
		samples = append(samples, sample{Language: language.Name(), Text: strings.Join(language.Words(), ";\n")})
		for _, path := range glob(t, "../../testdata/*/*."+language.Name()) {
			samples = append(samples, sample{Language: language.Name(), Text: readFile(t, path)})
		}
	}
	return samples
}

// scopesOf gives for each sample the scope of each UTF-16 unit.
func scopesOf(t *testing.T, samples []sample) (scopes [][]string) {
	input, err := json.Marshal(samples)
	must(t, err)
	cmd := node(t, "test/scopes.js")
	cmd.Stdin = bytes.NewReader(input)
	out, err := cmd.Output()
	must(t, err)
	must(t, json.Unmarshal(out, &scopes))
	return scopes
}

func TestTheGrammarOfRuleFiles(t *testing.T) {
	t.Parallel()
	marked := map[string][]string{ // each has between ‹ and › a part that has just that scope
		"keyword.control.turnstile": {"ρ ‹⊢Inst′› i", "rho ‹|-Expr› e", "‹⊢› e"},
		"keyword.control.arrow":     {"e ‹⇝› v", "e ‹~>› v", "e ‹→› v", "e ‹->› v", "a ‹|->› v"},
		"keyword.operator.bar":      {"  ‹----› (if1)", "‹──────› likewise"},
		"keyword.other":             {"(a) ‹si› A", "  ‹where› n > 0", "Expr + Expr ‹left› 2", "  ‹not in the notes›"},
		"entity.name.function":      {"---- ‹(13 if-true)› # a", "──── ‹likewise›", "  ‹(num)› Γ ⊢ n : int"},
		"support.type":              {"‹Expr› ::= num", "| (let ‹ident› Expr)"},
		"constant.language":         {"Stat ::= ‹REPEAT› Block"},
		"constant.numeric":          {"e ⇝ ‹#3›", "inZ(‹12›)"},
		"string":                    {`error ‹"no # here"› # a`, "error ‹« non »›"},
		"comment":                   {`typing ‹# a "b" ---- ⊢›`, "e ⇝ v ‹#a›", "‹% a›"},
		"source":                    {"  ‹(n + ›1) < i", "‹Gamma› |- e", "‹inPair(v1, v₂)›", "⊢ ‹(if e1 e2 e3)›", `‹σ", ω›`},
	}
	for _, heading := range engine.Headings() {
		marked["keyword.control"] = append(marked["keyword.control"], "‹"+heading+"›")
	}
	var samples []sample
	var texts, wanted []string
	for scope, some := range marked {
		for _, text := range some {
			samples = append(samples, sample{Language: "apsrules", Text: strings.NewReplacer("‹", "", "›", "").Replace(text)})
			texts = append(texts, text)
			wanted = append(wanted, scope)
		}
	}
	for i, scopes := range scopesOf(t, samples) {
		units := utf16.Encode([]rune(texts[i]))
		got := slices.Compact(scopes[slices.Index(units, '‹') : slices.Index(units, '›')-1])
		if len(got) != 1 || !strings.HasPrefix(got[0], wanted[i]) {
			t.Errorf("%s is coloured as %s, and not as %s", texts[i], got, wanted[i])
		}
	}
}

func TestTheGrammarsColourAsThePromptDoes(t *testing.T) {
	t.Parallel()
	fitting := map[lang.TokenClass]*regexp.Regexp{
		lang.KeywordToken: regexp.MustCompile(`^(keyword\.(control|other)|support\.type|(constant|variable)\.language)`),
		lang.BuiltinToken: regexp.MustCompile(`^(support\.function|constant\.language|entity\.name)`),
		lang.NameToken:    regexp.MustCompile(`^(variable\.other|entity\.name)`),
		lang.NumberToken:  regexp.MustCompile(`^constant\.numeric`),
		lang.CommentToken: regexp.MustCompile(`^comment`),
		lang.SymbolToken:  regexp.MustCompile(`^(source|keyword\.operator)`),
	}
	eitherWay := []string{"vec", "var", "adr", "skip"} // names that are keywords in some places

	samples := colourSamples(t)
	scopes := scopesOf(t, samples)
	for i, each := range samples {
		unitsBefore := func(offset int) int { return len(utf16.Encode([]rune(each.Text[:offset]))) }
		for _, token := range lang.Named(each.Language).Scan(each.Text) {
			word := each.Text[token.Start:token.End]
			for _, scope := range slices.Compact(slices.Clone(scopes[i][unitsBefore(token.Start):unitsBefore(token.End)])) {
				if !fitting[token.Class].MatchString(scope) && !slices.Contains(eitherWay, word) {
					t.Errorf("%s: the %s %q is coloured as %s", each.Language, token.Class, word, scope)
				}
			}
		}
	}
}

func TestTheExtensionOffersTheLevelsAndTheRulesThatThereAre(t *testing.T) {
	manifest := readFile(t, filepath.Join(extension, "package.json"))
	aps := lang.Named("aps")
	for _, choices := range [][]string{aps.Levels(), aps.Systems(), rules.Examples} {
		list := `"` + strings.Join(choices, `", "`) + `"]`
		if strings.Count(manifest, list) != 2 {
			t.Errorf("both the settings and a launch must offer %s", list)
		}
	}
}

func TestTheStatusOfTheLanguageServer(t *testing.T) {
	const exit = "Content-Length: 17\r\n\r\n" + `{"method":"exit"}`
	defer signal.Reset(os.Interrupt) // which a server leaves caught
	if _, _, status := apsrepl("", "lsp", "--stdio"); status != success {
		t.Errorf("when its input ends, it exits with %d", status)
	}
	if _, _, status := apsrepl(exit, "lsp"); status != runtimeError {
		t.Errorf("after an exit with no shutdown, it exits with %d", status)
	}
}
