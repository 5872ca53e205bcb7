package main

import (
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"apsrepl/lang/rules"
)

// playgroundPath is the page that .ci/run has built. Building it takes npm, so the tests do not.
func playgroundPath(t testing.TB) string {
	t.Helper()
	path := os.Getenv("APSREPL_PLAYGROUND")
	if path == "" && os.Getenv("APSREPL_CI") == "" {
		t.Skip("APSREPL_PLAYGROUND does not name a built playground")
	}
	_, err := os.Stat(path)
	must(t, err)
	return path
}

// linkTo is the end of a link that holds a program.
func linkTo(text, language string) string {
	return "#src=" + strings.ReplaceAll(url.QueryEscape(text), "+", "%20") + "&lang=" + language
}

// openPlayground loads the page, and waits until it is ready.
func (b tab) openPlayground(link string) {
	b.t.Helper()
	b.visit("file://" + playgroundPath(b.t) + link)
	b.awaitPrompt()
}

// openAfresh is openPlayground for a user who has never been there.
func (b tab) openAfresh(text, language string) {
	b.t.Helper()
	b.value(`location.protocol === "file:" && (localStorage.clear(), sessionStorage.clear())`)
	b.openPlayground(linkTo(text, language))
}

func (b tab) awaitPrompt() {
	b.t.Helper()
	b.shows(`one("#status").ariaBusy`, "false")
}

// press clicks a button, and waits for its answer.
func (b tab) press(ids ...string) {
	b.t.Helper()
	for _, id := range ids {
		b.click("#" + id)
		b.awaitPrompt()
	}
}

// enter types a line at the prompt, and waits for its answer.
func (b tab) enter(line string) {
	b.t.Helper()
	b.submit(line)
	b.awaitPrompt()
}

func (b tab) submit(line string) {
	b.t.Helper()
	b.value(`(one("[aria-label=Prompt]").focus(), one("[aria-label=Prompt]").value = ` + quoted(line) + `)`)
	b.do(chromedp.KeyEvent(kb.Enter))
}

// drop drops a file on the page, and waits until it is in the editor.
func (b tab) drop(name, text string) {
	b.t.Helper()
	b.startDrop(name, text)
	b.shows(`text("#file-name")`, name)
	b.awaitPrompt()
}

// startDrop waits only until the page has read the file.
func (b tab) startDrop(name, text string) {
	b.t.Helper()
	b.value(`(() => {
		window.isRead = false;
		const Reader = FileReader;
		window.FileReader = function () {
			window.FileReader = Reader;
			return Object.assign(new Reader(), {onloadend: () => window.isRead = true});
		};
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([` + quoted(text) + `], ` + quoted(name) + `));
		one(".cm-content").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
	})()`)
	b.shows(`window.isRead`, "true")
}

// choose takes the first item of a menu that has some words.
func (b tab) choose(menu, words string) {
	b.t.Helper()
	b.shows(`texts("`+menu+` option")`, words)
	b.value(`(() => {
		all("` + menu + ` option").find((option) => option.text.includes(` + quoted(words) + `)).selected = true;
		one("` + menu + `").dispatchEvent(new Event("change"));
	})()`)
}

// Scripts for what the page shows.
const (
	logText    = `text("[role=log]")`
	editorText = `all(".cm-line").map((line) => line.textContent).join("\n")`
)

func TestThePlaygroundIsOneSmallFile(t *testing.T) {
	page := readFile(t, playgroundPath(t))
	if len(page) > 6_000_000 {
		t.Errorf("it has %d bytes", len(page))
	}
	if !strings.Contains(page, `content="default-src 'none';`) {
		t.Error("its policy lets it make requests")
	}
}

func TestThePlayground(t *testing.T) {
	playgroundPath(t)
	b := browse(t)
	t.Chdir(programs)
	b.run("programs", tab.checkPrograms)
	b.run("debugging", tab.checkDebugging)
	b.run("each system", tab.checkSystems)
	b.run("the editor", tab.checkEditor)
	b.run("the prompt", tab.checkPrompt)
	b.run("a lesson", tab.checkLesson)
	b.run("a quiz", tab.checkQuiz)
	b.run("an endless run", tab.checkEndlessRun)
	b.run("limits", tab.checkLimits)
	b.run("links", tab.checkLinks)
	b.run("downloads", tab.checkDownloads)
	b.run("access", tab.checkPlaygroundAccess)
}

// checkPrograms compares each program of the tests, and each example, with what run prints.
func (b tab) checkPrograms() {
	loaded := regexp.MustCompile(`(?m)^loaded .*\n\z`)
	b.openAfresh("", "aps")
	b.click(`[aria-label="Enlarge Console"]`) // a narrow one cuts the source in an error
	b.do(chromedp.EmulateViewport(3000, 900))
	defer b.do(chromedp.ResetViewport())
	for _, pattern := range []string{"*.aps", "*.bopl", "*.arith", "../rules/*", "../errors/*", examples + "*"} {
		for _, path := range glob(b.t, pattern) {
			name := filepath.Base(path)
			if name == "endless.aps" {
				continue
			}
			b.drop(name, readFile(b.t, path))
			b.press("run")
			_, got, _ := strings.Cut(b.value(logText), "\n") // the first line is the command
			got = loaded.ReplaceAllString(got, "")
			var want strings.Builder
			run([]string{"run", path, "--color", "never"}, strings.NewReader(""), &want, &want)
			if got != strings.ReplaceAll(want.String(), path, name) {
				b.t.Errorf("%s prints\n%s\nand run prints\n%s", path, got, want.String())
			}
		}
	}
}

func (b tab) checkDebugging() {
	b.openAfresh(readFile(b.t, examples+"factorial.aps"), "aps")
	b.press("debug", "step", "step", "step")
	b.shows(`texts(".frame .title")`, "top levelECHO ▢, fact(mul 4 ▢), fact")
	b.shows(`text(".cm-content mark")`, "(if (lt n 2)")
	b.press("back", "by-rule")
	b.shows(`text(".instance .conclusion") + text(".rules .name")`, "⊢ n ⇝ 4(ID2)")
	b.press("next", "continue")
	b.shows(logText, "24\n")

	b.drop("division.aps", readFile(b.t, examples+"division.aps"))
	b.press("run")
	b.shows(`text(".cm-content .error") + texts("[aria-current] .binding")`, "division.aps:6:8sum12, count0")

	b.drop("race.bopl", readFile(b.t, examples+"race.bopl"))
	b.press("debug", "step", "step")
	b.click("button.branch")
	b.awaitPrompt()
	b.shows(logText, ":thread 2")
}

func (b tab) checkSystems() {
	b.openAfresh("[\nFUN twice int [n:int] (add n n);\nECHO (twice 21)\n]", "aps")
	b.is(`texts("#rules option")`, strings.Join(rules.OfAPS, ", "))
	for _, name := range rules.OfAPS {
		b.choose("#rules", name)
		b.press("debug", "step", "step", "by-rule") // with no wait, so that Debug may interrupt the change of rules
		b.is(`one("#rules").value`, name)
		b.shows(`texts(".frame .title") + text(".cm-content mark")`, "twice")
		b.shows(`text(".instance .conclusion")`, "⊢")
		b.press("continue")
		b.shows(logText, "42\n")
	}
}

func (b tab) checkEditor() {
	b.openAfresh("[\nECHO 1;\nECHO 2\n]", "aps")
	b.shows(`texts(".cm-content .keyword")`, "ECHO, ECHO")
	b.click(".cm-lineNumbers .cm-gutterElement:nth-child(4)") // the first is a spacer
	b.click(".cm-line:nth-child(2)")
	b.value(`one(".cm-content").dispatchEvent(new KeyboardEvent("keydown", {key: "Enter"}))`)
	b.do(chromedp.KeyEvent("ECHO (lt 1 2)"))
	b.shows(`texts(".partner")`, "(, )")
	b.do(chromedp.KeyEvent(";"))
	b.shows(`text(".cm-lintRange-error") + " " + text("#problem")`, "(lt 1 2) line 3: type error: ECHO prints an int")
	b.do(chromedp.KeyEvent(strings.Repeat(kb.Backspace, len("(lt 1 2);")) + "5;"))
	b.shows(`one("#problem").hidden`, "true")
	b.press("run")
	b.shows(logText, "1\n5\n[step 10] program.aps:4:1 — breakpoint")
	b.click(".cm-line:nth-child(2)")
	b.shows(`text(".cm-content mark")`, "ECHO 1")
	b.do(chromedp.KeyEvent("a", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	b.do(chromedp.KeyEvent("[ECHO 9]"))
	b.press("run")
	b.shows(logText, "9\nloaded") // the breakpoint has gone with its line
}

func (b tab) checkPrompt() {
	b.openAfresh("[CONST answer int 6]", "aps")
	b.press("run")
	b.enter("(mul answer")
	b.shows(`text("#prompt-sign")`, "...> ")
	b.enter("7)")
	b.shows(logText, "- : int = 42")
	b.do(chromedp.KeyEvent(kb.ArrowUp))
	b.shows(`one("#prompt").value`, "(mul answer↵  7)")
	b.do(chromedp.KeyEvent(kb.ArrowDown + "ans" + kb.Tab))
	b.shows(`one("#prompt").value`, "answer")
	b.enter(":set rules aps0")
	b.shows(`one("#rules").value`, "aps0")
	b.enter("# <img src=x> </script>")
	b.shows(logText+` + all("img").length`, "# <img src=x> </script>\n0")
	b.enter(":debug ECHO (add 1 2)")
	b.shows(`text("#source mark")`, "ECHO (add 1 2)")
}

func (b tab) checkLesson() {
	b.openAfresh("[ECHO 1]", "aps")
	b.choose("#examples", "race:")
	b.shows(`one("#go-on").hidden`, "false")
	for b.value(`one("#go-on").hidden`) == "false" {
		b.press("go-on")
	}
	b.shows(logText, "the lesson is over")
	b.press("run")
	b.shows(logText, "aps> :load program.aps\n1\n")
}

func (b tab) checkQuiz() {
	b.openAfresh("[ECHO 1]", "aps")
	b.press("quiz")
	b.enter("BLOCK")
	b.shows(logText, "No. (BLOCK) is for a block")
	b.press("stop")
	b.shows(logText, "score: 0/8")
	b.enter(":quiz --level aps2 --seed 1")
	b.shows(logText, "(alloc ")
}

func (b tab) checkEndlessRun() {
	b.openAfresh("[VAR i int; SET i 0; WHILE true [SET i (add i 1); ECHO i]]", "aps")
	b.click("#run")
	b.shows(logText, "earlier output is dropped")
	b.press("stop")
	b.shows(logText, "paused by Stop")
	b.shows(`texts(".frame .binding .label") + " " + (all("[role=treeitem]").length > 1)`, "i true")
	b.enter("(lt 10000 i)")
	b.shows(logText, "- : bool = true")
}

func (b tab) checkLimits() {
	nested := func(depth int) string {
		return "program begin writeln " + strings.Repeat("(", depth) + "7" + strings.Repeat(")", depth) + " end"
	}
	b.openAfresh("", "aps")
	for _, test := range []struct{ name, text, want string }{
		{name: "runaway.aps", text: "[FUN REC f int [n:int] (add 1 (f n)); ECHO (f 0)]", want: "limit of 2,000,000"},
		{name: "huge.aps", text: "[ECHO (len (alloc 1000000000))]", want: "memory limit of 256 MiB"},
		{name: "deep.bopl", text: nested(495), want: "7\n"},
		{name: "deeper.bopl", text: nested(5000), want: "nested more than 500 deep"},
		{name: "long.aps", text: "[" + strings.Repeat("ECHO 1; ", 10_000) + "ECHO 2]", want: "1\n2\n"},
	} {
		b.drop(test.name, test.text)
		b.press("run")
		b.shows(logText, test.want)
		b.shows(editorText, test.text[:20])
	}
	b.enter(":why all") // a tree as deep as the program is long
	b.shows(logText, "= 2 · ω")
	b.shows(`one("#notice").hidden`, "true")
}

func (b tab) checkLinks() {
	const own, shared = "# mine", "x := 1 + 1 # é & 100% <b>"
	b.openAfresh("", "aps")
	b.click(".cm-content")
	b.do(chromedp.KeyEvent(own))
	b.openPlayground("")
	b.shows(editorText, own)

	b.openPlayground(linkTo(shared, "bopl"))
	b.shows(editorText+` + one("#language").value`, shared+"bopl")
	b.click("#share")
	b.shows(`one("#notice input")?.value`, linkTo(shared, "bopl"))
	b.click(".cm-content")
	b.do(chromedp.KeyEvent(kb.End + "!"))
	b.shows(`location.href.includes("#")`, "false")
	b.openPlayground("")
	b.shows(editorText, shared+"!")
	b.shows(`texts("optgroup[label^=Your] option")`, "program.aps: mine")

	for _, damaged := range []string{"#src=%5BECHO%2", "#src=1&lang=bo", "#lang=aps", "#src=1&la"} {
		b.openPlayground(damaged)
		b.shows(`text("#notice")`, "This link is damaged")
		b.shows(editorText, shared+"!")
	}
	b.openPlayground("#src=%5BECHO")
	b.shows(editorText+` + text("#notice")`, "[ECHOThis link names no language, so it may be damaged")
}

func (b tab) checkDownloads() {
	b.openAfresh("[ECHO 42]", "aps")
	b.value(`(() => {
		const create = URL.createObjectURL;
		URL.createObjectURL = (blob) => (blob.text().then((content) => window.content = content), create(blob));
		HTMLAnchorElement.prototype.click = function () { window.downloaded = this.download; };
	})()`)
	b.press("run")
	b.enter(":export run.html")
	b.shows(`window.downloaded + window.content`, "run.html<!DOCTYPE html>")
	b.click("#save")
	b.shows(`window.downloaded + window.content`, "program.aps[ECHO 42]")
}

func (b tab) checkPlaygroundAccess() {
	b.openAfresh(readFile(b.t, examples+"race.bopl"), "bopl")
	b.press("debug", "step", "step")
	b.checkAccess()
	b.drop("division.aps", readFile(b.t, examples+"division.aps"))
	b.press("run")
	b.checkAccess()
}
