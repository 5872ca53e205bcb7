package main

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// Whatever is pressed acts on the program that is shown, under that program's rules.

// needsAPS1 is refused under the rules of aps0.
const needsAPS1 = "[VAR x int; SET x 41; ECHO (add x 1)]"

// beforeReady opens a link from a site that holds the prompt back until the user has done something.
func (b tab) beforeReady(link string, act func()) {
	b.t.Helper()
	whole := readFile(b.t, playgroundPath(b.t))
	cut := strings.LastIndex(whole, `<script id="wasm"`)
	acted := make(chan struct{})
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		io.WriteString(w, whole[:cut])
		w.(http.Flusher).Flush()
		select {
		case <-acted:
			io.WriteString(w, whole[cut:])
		case <-b.t.Context().Done():
		}
	}))
	b.t.Cleanup(site.Close)
	b.visit("about:blank")
	_, err := chromedp.Call(b.ctx, page.Navigate, page.NavigateParams{URL: site.URL + link}) // it waits for no load
	must(b.t, err)
	b.shows(`one(".cm-content")?.checkVisibility({visibilityProperty: true})`, "true")
	act()
	close(acted)
}

func TestNothingIsTooEarly(t *testing.T) {
	const program = "[\nECHO 41;\nECHO 42\n]"
	clicks := func(ids ...string) func(tab) {
		return func(b tab) {
			for _, id := range ids {
				b.click("#" + id)
			}
		}
	}
	playgroundPath(t)
	b := browse(t)
	for _, test := range []struct {
		name string
		act  func(b tab)
		want string
	}{
		{name: "Run", act: clicks("run"), want: "aps> :load program.aps\n41\n42\n"},
		{name: "Step", act: clicks("step", "next"), want: ":next\n41\n"},
		{name: "Stop", act: clicks("run", "stop", "debug"), want: "program.aps:2:1"},
		{name: "a typed :set", want: "VAR is not in the rules of aps0", act: func(b tab) {
			b.submit(":set rules aps0")
			b.typeOver(needsAPS1)
			b.click("#run")
		}},
		{name: "an example", want: ":load factorial.aps\n24\n", act: func(b tab) {
			b.submit(":lang bopl")
			b.choose("#examples", "factorial.aps")
			b.click("#run")
		}},
		{name: "a file", want: "bopl> :load mine.bopl\n7\n", act: func(b tab) {
			b.startDrop("mine.bopl", "program begin writeln 7 end")
			b.click("#run")
		}},
	} {
		b.run(test.name, func(b tab) {
			b.beforeReady(linkTo(program, "aps"), func() {
				b.is(editorText, program)
				test.act(b)
			})
			b.shows(logText, test.want)
			b.shows(logText, b.value(`text("#file-name")`))
		})
	}
}

func TestShareAndTheMenusWorkBeforeThePromptIsReady(t *testing.T) {
	b := browse(t)
	b.beforeReady(linkTo("[ECHO 1]", "aps")+"&notation=formal", func() {
		b.choose("#rules", "aps1")
		b.click("#share")
		b.is(`location.hash`, "#src=%5BECHO%201%5D&rules=aps1&notation=formal&lang=aps")
		b.click("#stop") // which drops what waits
	})
	b.awaitPrompt()
	b.enter(":set")
	b.is(`/rules +aps1.*notation +formal/s.test(`+logText+`) + " " + `+styleInMenus, "true aps1 formal")
}

func TestALinkAlwaysSetsTheRulesAndTheNotation(t *testing.T) {
	b := firstVisit(t, "")
	b.typeOver("[ECHO 1]")
	b.choose("#rules", "aps0")
	b.choose("#notation", "formal")
	b.enter(":set level aps0")
	b.follow(linkTo(needsAPS1, "aps"))
	b.press("run")
	b.shows(logText, "42\nloaded")
	b.is(styleInMenus+` + one("#problem").hidden`, "full autotrue")

	b.click("#notice button") // Reopen mine
	b.awaitPrompt()
	b.is(editorText+` + `+styleInMenus, "[ECHO 1]aps0 formal")
	b.openPlayground(linkTo(needsAPS1, "aps"))
	b.is(styleInMenus, "full auto")
	b.follow(linkTo(needsAPS1, "aps") + "&rules=aps0")
	b.shows(`text("#problem")`, "aps0")
}

func TestALessonKeepsItsRulesToItself(t *testing.T) {
	b := firstVisit(t, "")
	b.typeOver("[ECHO 1]")
	b.choose("#rules", "aps2")
	b.choose("#examples", "closures:")
	b.is(styleInMenus, "aps0 auto")
	b.reload()
	b.is(styleInMenus, "aps2 auto")

	b.choose("#examples", "closures:")
	b.is(styleInMenus, "aps0 auto")
	b.follow(linkTo(needsAPS1, "aps") + "&rules=aps0") // the same as the lesson's, which it gives up as it ends
	b.press("run")
	b.shows(logText, "VAR is not in the rules of aps0")
	b.is(styleInMenus, "aps0 auto")
}

func TestAnotherProgramGetsNeitherBreakpointsNorRules(t *testing.T) {
	b := firstVisit(t, linkTo("[\nFUN fact int [n:int] n;\nECHO (fact 1)\n]", "aps")+"&rules=aps0")
	b.enter(":break fact")
	b.enter(":break 3")
	b.choose("#examples", "factorial.aps")
	b.press("run")
	b.shows(logText, "24\nloaded")
	b.is(styleInMenus+` + all(".breakpoint").length`, "full auto0")
}

func TestAFileOpensDuringAnEndlessRun(t *testing.T) {
	b := firstVisit(t, linkTo("[ECHO 1; WHILE true [ECHO 2]]", "aps"))
	b.click("#run")
	b.shows(logText, "2\n")
	b.drop("seven.aps", "[ECHO 7]")
	b.press("run")
	b.shows(logText, "7\nloaded")
}
