package main

import (
	"fmt"
	"testing"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// No program is lost. Each test has a browser of its own, and so an empty storage.

// Scripts for what the page keeps.
const (
	earlierPrograms = `texts("optgroup[label^=Your] option")`
	styleInMenus    = `one("#rules").value + " " + one("#notation").value`
	isWarned        = `one("#not-kept").checkVisibility()`
)

// firstVisit starts a browser, and opens the playground in it.
func firstVisit(t *testing.T, link string) tab {
	playgroundPath(t)
	b := browse(t)
	b.openPlayground(link)
	return b
}

// attach drives another tab of the same browser.
func (b tab) attach(options ...chromedp.ContextOption) tab {
	ctx, cancel := chromedp.NewContext(b.ctx, options...)
	b.t.Cleanup(cancel)
	return tab{t: b.t, ctx: ctx}
}

func (b tab) newTab() tab {
	other := b.attach()
	other.openPlayground("")
	return other
}

// duplicate gives a tab that starts with a copy of this one's session storage.
func (b tab) duplicate() tab {
	opener := chromedp.FromContext(b.ctx).Target.TargetID
	opened := chromedp.WaitNewTarget(b.ctx, func(info *target.Info) bool { return info.OpenerID == opener })
	b.value(`void open(location.href)`)
	other := b.attach(chromedp.WithTargetID(<-opened))
	other.shows(`one("#status")?.ariaBusy`, "false")
	return other
}

func (b tab) reload() {
	b.t.Helper()
	b.do(chromedp.Reload())
	b.awaitPrompt()
}

// follow goes to a link without loading the page again.
func (b tab) follow(link string) {
	b.t.Helper()
	b.value(`(addEventListener("hashchange", () => window.followed = true, {once: true}), window.followed = false)`)
	b.value(`location.hash = ` + quoted(link))
	b.shows(`window.followed`, "true")
}

// typeOver types a text in place of the editor's.
func (b tab) typeOver(text string) {
	b.t.Helper()
	b.click("#editor")
	b.do(chromedp.KeyEvent("a", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	b.do(chromedp.KeyEvent(text))
	b.is(editorText, text)
}

// typeOn types at the end of the editor's text.
func (b tab) typeOn(text string) {
	b.t.Helper()
	b.click("#editor")
	b.do(chromedp.KeyEvent(kb.End, chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	b.do(chromedp.KeyEvent(text))
	b.shows(editorText+` + "«end»"`, text+"«end»")
}

// is waits until the value of a script is exactly want.
func (b tab) is(script, want string) {
	b.t.Helper()
	b.shows(`"«" + (`+script+`) + "»"`, "«"+want+"»")
}

// recalls checks the entries that ↑ gives, newest first.
func (b tab) recalls(entries ...string) {
	b.t.Helper()
	b.click("#prompt")
	for _, entry := range entries {
		b.do(chromedp.KeyEvent(kb.ArrowUp))
		b.is(`one("#prompt").value`, entry)
	}
}

func (b tab) deleteProgram() {
	b.t.Helper()
	b.click("#delete")
	b.click("#notice button")
	b.is(editorText, "")
}

func TestEachTabReloadsToItsOwnProgram(t *testing.T) {
	first := firstVisit(t, "")
	first.typeOver("[ECHO 1]")
	first.enter(":set rules aps0")
	second := first.newTab()
	second.is(editorText, "[ECHO 1]")
	second.typeOver("[ECHO 2]")
	second.choose("#rules", "aps1")
	second.choose("#notation", "formal")

	first.reload()
	first.is(editorText+` + `+styleInMenus, "[ECHO 1]aps0 auto")
	first.is(earlierPrograms, "program.aps (aps1): [ECHO 2]")
	second.reload()
	second.is(editorText+` + `+styleInMenus, "[ECHO 2]aps1 formal")
	second.enter(":set rules")
	second.shows(logText, "aps1")
}

func TestAnEditInANewTabLeavesTheProgramOfAClosedOne(t *testing.T) {
	first := firstVisit(t, "")
	first.typeOver("# one")
	first.visit("about:blank")
	second := first.newTab()
	second.typeOn(" two")
	second.is(earlierPrograms, "program.aps: one")
}

func TestADuplicatedTabTakesNothingFromItsOriginal(t *testing.T) {
	first := firstVisit(t, "")
	first.typeOver("# one")
	second := first.duplicate()
	second.typeOn(" two")
	second.is(earlierPrograms, "program.aps: one")
	first.reload()
	first.typeOn(" three")
	second.reload()
	second.is(editorText, "# one two")
	second.is(earlierPrograms, "program.aps: one three")
}

func TestEditsAndReloadsLeaveNoCopies(t *testing.T) {
	b := firstVisit(t, "")
	b.typeOver("# a")
	b.reload()
	b.typeOn("b")
	b.choose("#examples", "swap.aps")
	b.choose("#examples", ": ab")
	b.typeOn("c")
	b.choose("#rules", "aps2")
	b.choose("#language", "bopl")
	b.is(earlierPrograms, "")
	b.typeOver("# another")
	b.is(earlierPrograms, "program.bopl (aps2): abc")
}

func TestTabsAddToOneHistory(t *testing.T) {
	first := firstVisit(t, "")
	second := first.newTab()
	first.enter("ECHO 1")
	second.enter("ECHO 2")
	first.enter("ECHO 3")
	first.recalls("ECHO 3", "ECHO 1")
	second.reload()
	second.recalls("ECHO 3", "ECHO 2", "ECHO 1")
}

func TestAnEditedLinkReplacesNoProgram(t *testing.T) {
	b := firstVisit(t, "")
	b.typeOver("# mine")
	b.follow(linkTo("# mine", "aps"))
	b.typeOn(" too")
	b.reload()
	b.is(editorText, "# mine too")
	b.is(earlierPrograms, "program.aps: mine")

	b.openPlayground(linkTo("# mine", "aps"))
	b.typeOn(" again")
	b.is(earlierPrograms, "program.aps: mine too, program.aps: mine")
}

func TestALinkLeavesThePageWithoutItAsItWas(t *testing.T) {
	b := firstVisit(t, "")
	b.typeOver("# mine")
	b.follow(linkTo("# first", "aps"))
	b.follow(linkTo("# second", "aps"))
	b.reload()
	b.is(editorText, "# second")
	b.openPlayground("")
	b.is(editorText, "# mine")
	b.is(earlierPrograms, "program.aps: first")
}

func TestNoNumberOfProgramsEvictsOne(t *testing.T) {
	b := firstVisit(t, "")
	b.typeOver("# typed")
	want := "program.aps: typed"
	for n := range 15 {
		b.drop(fmt.Sprint(n, ".aps"), fmt.Sprint("# file ", n))
		b.follow(linkTo(fmt.Sprint("# link ", n), "aps"))
		want = fmt.Sprintf("program.aps: link %d, %d.aps: file %d, %s", n, n, n, want)
	}
	b.choose("#examples", "swap.aps")
	b.reload()
	b.is(earlierPrograms, want)
}

func TestAFileOfTheSameNameReplacesNoProgram(t *testing.T) {
	b := firstVisit(t, "")
	b.drop("tp.aps", "# on disk")
	b.typeOn(", edited")
	b.drop("tp.aps", "# on disk")
	b.is(editorText, "# on disk")
	b.is(earlierPrograms, "tp.aps: on disk, edited")
}

// agreeToLeave reloads the page, and fails unless the browser first asks the user.
func (b tab) agreeToLeave() {
	b.t.Helper()
	reload := chromedp.Evaluate[chromedp.Void](`window.isOld = true; void setTimeout(() => location.reload())`)
	_, err := chromedp.Run(b.ctx, chromedp.WaitEvent(page.JavascriptDialogOpening, nil, reload))
	must(b.t, err)
	loaded := chromedp.Events(b.ctx, page.LoadEventFired)
	_, err = chromedp.Call(b.ctx, page.HandleJavaScriptDialog, page.HandleJavaScriptDialogParams{Accept: true})
	must(b.t, err)
	for _, err := range loaded {
		must(b.t, err)
		break
	}
	b.awaitPrompt()
}

func TestAFullStorageEvictsNothingAndSaysSo(t *testing.T) {
	b := firstVisit(t, "")
	b.drop("big.aps", fmt.Sprintf("# big\n%5000s", ""))
	b.typeOver("# old")
	b.value(`(() => {
		for (let size = 1 << 22; size >= 1; size >>= 1) {
			try { localStorage.setItem("x", (localStorage.getItem("x") ?? "") + "x".repeat(size)); } catch {}
		}
	})()`)
	b.typeOn(" and new")
	b.is(isWarned, "true")
	b.typeOver("# newest")
	b.agreeToLeave()
	b.is(editorText+` + `+isWarned, "# newesttrue")
	b.is(earlierPrograms, "big.aps: old and new, big.aps: old, big.aps: big")

	b.choose("#examples", ": big")
	b.deleteProgram()
	b.is(isWarned, "false")
	b.newTab().is(earlierPrograms, "big.aps: newest, big.aps: old and new, big.aps: old")
}

func TestAForbiddenStorageKeepsProgramsForTheVisitAndSaysSo(t *testing.T) {
	playgroundPath(t)
	b := browse(t)
	const forbid = `for (const area of ["localStorage", "sessionStorage"]) {
		Object.defineProperty(window, area, {get() { throw new DOMException("denied", "SecurityError"); }});
	}`
	_, err := chromedp.Call(b.ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: forbid})
	must(t, err)
	b.openPlayground(linkTo("[ECHO 7]", "aps"))
	b.press("run")
	b.shows(logText, "7\n")
	b.is(isWarned, "false") // the link still has it
	b.typeOn(" # mine")
	b.choose("#examples", "swap.aps")
	b.is(earlierPrograms+` + `+isWarned, "program.aps: [ECHO 7] # minetrue")
	b.enter("ECHO 8")
	b.recalls("ECHO 8")
	b.checkAccess()
	b.agreeToLeave()
}

// What the playground wrote in format 1, byte for byte.
const (
	programs1 = `[{"name":"tp 2.aps","text":"[\n  ECHO 2\n]"},{"name":"un.bopl","text":"program begin writeln 1 end"},{"name":"program.aps","text":"# é \"😀\" \\ <b>"}]`
	history1  = `[":set rules aps0","(add 1\n  2)"]`
	link1     = `#src=%5BECHO%20%28add%201%202%29%5D%20%23%20%C3%A9%2B%26&lang=aps&rules=aps0&notation=formal`
)

func TestStorageAndLinksOfFormat1OpenWhole(t *testing.T) {
	b := firstVisit(t, "")
	b.value(`(localStorage.clear(), sessionStorage.clear())`)
	b.value(`localStorage.setItem("apsrepl.1.programs", ` + quoted(programs1) + `)`)
	b.value(`localStorage.setItem("apsrepl.1.history", ` + quoted(history1) + `)`)
	b.reload()
	b.is(`text("#file-name") + " " + `+styleInMenus+` + " " + `+editorText, "tp 2.aps full auto [\n  ECHO 2\n]")
	b.is(earlierPrograms, `un.bopl: program begin writeln 1 end, program.aps: é "😀" \ <b>`)
	b.recalls("(add 1↵  2)", ":set rules aps0")
	b.typeOn(" # more")
	b.choose("#examples", "un.bopl")
	b.press("run")
	b.shows(logText, "bopl> :load un.bopl\n1\n")

	b.openPlayground(link1)
	b.is(styleInMenus+` + " " + `+editorText, "aps0 formal [ECHO (add 1 2)] # é+&")
	b.is(`localStorage.getItem("apsrepl.1.programs")`, programs1)

	b.choose("#examples", "un.bopl")
	b.deleteProgram()
	b.reload()
	b.is(earlierPrograms, `program.aps (aps0): [ECHO (add 1 2)] # é+&, tp 2.aps: [ ECHO 2 ] # more, `+
		`tp 2.aps: [ ECHO 2 ], program.aps: é "😀" \ <b>`)
}

func TestDamagedStorageSpoilsNoProgram(t *testing.T) {
	b := firstVisit(t, "")
	b.typeOver("# mine")
	b.value(`Object.assign(localStorage, {
		"apsrepl.1.programs": "[null, 3, {}]", "apsrepl.1.history": "{", "apsrepl.2.program.a": "{",
		"apsrepl.2.program.b": '{"name": "b.aps", "text": "# b", "rules": "aps9"}'})`)
	b.reload()
	b.is(editorText+` + `+earlierPrograms, "# mineb.aps: b")
}
