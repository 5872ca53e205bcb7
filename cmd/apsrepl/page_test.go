package main

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// examples are those of the playground, as seen from the folder of the programs.
const examples = "../../cmd/playground/web/examples/"

// open exports a program, and shows its page at a step.
func (b tab) open(program string, step int) {
	b.t.Helper()
	page := filepath.Join(b.t.TempDir(), "page.html")
	_, errs, status := apsrepl("", "export", program, "-o", page)
	if status != success {
		b.t.Fatal(errs)
	}
	b.visit(fmt.Sprintf("file://%s#step=%d", page, step))
}

func TestThePage(t *testing.T) {
	b := browse(t)
	t.Chdir(programs)
	b.run("keys in APS", func(b tab) { b.checkKeys("counter.aps") })
	b.run("keys in BOPL", func(b tab) { b.checkKeys("points.bopl") })
	b.run("marks", tab.checkMarks)
	b.run("a list", tab.checkList)
	b.run("a reversal", tab.checkReversal)
	b.run("a matrix", tab.checkMatrix)
	b.run("a closure", tab.checkClosure)
	b.run("a race", tab.checkRace)
	b.run("every step", tab.checkEveryStep)
	b.run("clicks", tab.checkClicks)
	b.run("playing", tab.checkPlaying)
	b.run("parts", tab.checkParts)
	b.run("a failed run", tab.checkFailedRun)
	b.run("a cut run", tab.checkCutRun)
	b.run("access", tab.checkPageAccess)
}

// checkKeys checks that the keys stop where the debugger does, under the same numbers.
func (b tab) checkKeys(program string) {
	const commands = ":s\n:s\n:rule\n:s\n:s\n:s\n:rule\n:back\n:rev rule\n"
	keys := []string{
		kb.ArrowRight, kb.ArrowRight, kb.ArrowDown,
		kb.ArrowRight, kb.ArrowRight, kb.ArrowRight, kb.ArrowDown,
		kb.ArrowLeft, kb.ArrowUp,
	}
	out, _, _ := apsrepl(commands, "debug", program, "--color", "never")
	stops := regexp.MustCompile(`\[step (\d+)\] (\S+)`).FindAllStringSubmatch(out, -1)
	first, err := strconv.Atoi(stops[0][1])
	must(b.t, err)
	b.open(program, first)
	for i, key := range keys {
		stop := stops[i+1]
		step, place := stop[1], stop[2]
		b.do(chromedp.KeyEvent(key))
		b.shows(`location.hash + " " + text("#place") + "."`, "#step="+step+" "+place+".")
	}
}

func (b tab) checkMarks() {
	b.open("sum.aps", 56)
	b.shows(`text("mark")`, "SET total t")
	b.shows(`text(".instance .name") + text(".rules .conclusion")`, "(SET)ρ, σ, ω ⊢ SET lv e")
	b.shows(`texts(".frame .title .label") + "; " + text("[aria-current] .title")`, "top level, addTo; addTo")
	b.shows(`texts(".cell.changed span")`, "@0, 1, was 0")
	b.click("#next")
	b.shows(`texts(".freed span")`, "@2, 1, freed")
	b.do(chromedp.KeyEvent(kb.End))
	b.shows(`text("#output")`, "6 · ε")

	again := filepath.Join(b.t.TempDir(), "again.aps")
	writeFile(b.t, again, "[VAR x int; SET x 1; SET x 1; ECHO x]")
	b.open(again, 0)
	b.do(chromedp.KeyEvent(strings.Repeat(kb.ArrowRight, 3)))
	b.shows(`text("mark") + ": " + text(".changed .tag")`, "ECHO x: written")
}

func (b tab) checkList() {
	b.open(examples+"list.bopl", 107)
	b.shows(`texts(".frame .title .label")`, "top level, Node.sum, Node.sum, Node.sum")
	b.shows(`all(".arrow").length`, "7") // the variable, its cell, two links, and each self
	b.shows(`block("@1").right < block("@2").left && block("@2").right < block("@3").left`, "true")
	b.shows(`block("@1").top === block("@2").top && block("@2").top === block("@3").top`, "true")
}

// checkReversal checks that a list reads from left to right both before and after it is reversed, in the same room.
func (b tab) checkReversal() {
	const order = `all(".object").sort((a, b) => a.offsetLeft - b.offsetLeft).map((box) => box.dataset.address)`
	const leftmost = `Math.min(...all(".object").map((box) => box.offsetLeft))`
	b.open("reverse.bopl", 0)
	b.click("#source .line:nth-child(14)")
	b.shows(order, "@7,@6,@5,@4")
	before := b.value(leftmost)
	b.click("#source .line:nth-child(18)")
	b.shows(order, "@4,@5,@6,@7")
	b.shows(leftmost, before)
}

func (b tab) checkMatrix() {
	b.open(examples+"matrix.aps", 78)
	b.shows(`texts('[data-address="@3"] .label') + "; " + all(".vector").length`, "0, 1, 2; 3")
	b.shows(`block("@0").right < block("@3").left && block("@3").left === block("@6").left`, "true")
	b.shows(`block("@3").bottom < block("@6").top`, "true")
}

func (b tab) checkClosure() {
	b.open(examples+"counter.aps", 70)
	b.shows(`texts(".frame .is-closure")`, "⟨counter⟩, ⟨next⟩")
	b.shows(`texts(".capture .label")`, "∅, start, n")
	b.shows(`all("[data-address]").length + " " + text("[data-address] .value")`, "1 16")
	b.open(examples+"scope.aps", 20)
	b.shows(`texts(".shadowed span")`, "x, 1")
}

func (b tab) checkRace() {
	b.open(examples+"race.bopl", 12)
	b.shows(`texts(".branch")`, "branch 1 runs s := x, branch 2 waits t := x")
	b.shows(`text(".waits")`, "t := x")
}

// faultsOfEveryStep goes through a run, and lists where the picture breaks one of its promises.
const faultsOfEveryStep = `(() => {
	const faults = new Set();
	const places = new Map();
	const slider = one("#slider");
	for (let step = 0; step <= slider.max; step++) {
		slider.value = step;
		slider.oninput();
		if (!isInside("mark", "#source")) faults.add("the span is out of view");
		for (const box of all("[data-address]:not(.freed)")) {
			const place = box.offsetLeft + "," + box.offsetTop;
			if ((places.get(box.dataset.address) ?? place) !== place) faults.add(box.dataset.address + " moves");
			places.set(box.dataset.address, place);
		}
		const boxes = all(".box").map((box) => box.getBoundingClientRect());
		const overlap = (a, b) => a !== b && a.left < b.right - 1 && b.left < a.right - 1 &&
			a.top < b.bottom - 1 && b.top < a.bottom - 1;
		if (boxes.some((a) => boxes.some((b) => overlap(a, b)))) faults.add("boxes overlap");
		for (const slot of all(".slot:not(.changed)")) {
			if (slot.scrollWidth > slot.clientWidth + 1) faults.add(slot.textContent + " overflows");
		}
	}
	return "faults: [" + [...faults] + "]";
})()`

func (b tab) checkEveryStep() {
	b.do(chromedp.EmulateViewport(390, 800))
	defer b.do(chromedp.ResetViewport())
	for _, program := range append(glob(b.t, examples+"*"), "counter.aps", "points.bopl", "prepend.bopl") {
		b.open(program, 0)
		if faults := b.value(faultsOfEveryStep); faults != "faults: []" {
			b.t.Errorf("%s has the %s", program, faults)
		}
	}
}

func (b tab) checkClicks() {
	b.open(examples+"factorial.aps", 0)
	b.click("#source .line:nth-child(7)")
	b.shows(`text("mark")`, "ECHO (fact 4)")
	b.do(chromedp.KeyEvent(kb.ArrowRight))
	b.value(`all("[role=treeitem]").find((row) => row.textContent.startsWith("(NUM)")).click()`)
	b.shows(`text("mark") + " " + text(".instance .name")`, "4 (NUM)")
	b.value(`one("[role=treeitem]").focus()`)
	b.do(chromedp.KeyEvent(kb.ArrowLeft))
	b.shows(`all("[role=treeitem]").length + " row"`, "1 row")
}

func (b tab) checkPlaying() {
	b.open(examples+"scope.aps", 0)
	b.value(`one("#speed").value = "10"`)
	b.click("#play")
	b.shows(`text("#position") + " " + text("#play")`, "step 31 of 31 Play")
}

func (b tab) checkParts() {
	b.open(examples+"matrix.aps", 78)
	b.click(`[aria-label="Hide Source"]`)
	b.shows(`one("#source").checkVisibility()`, "false")
	usualWidth := b.value(`block("@0").width`)
	b.click(`[aria-label="Enlarge State"]`)
	b.shows(`block("@0").width > `+usualWidth+` && !one("#rule").checkVisibility()`, "true")
	b.do(chromedp.KeyEvent(kb.Escape))
	b.shows(`one("#rule").checkVisibility()`, "true")
}

func (b tab) checkFailedRun() {
	b.open("stuck.aps", 999)
	b.shows(`text(".line:has(mark) + .error")`, "stuck.aps:3:32: runtime error: division by zero")
	b.shows(`isInside(".error", "#source")`, "true")
	b.shows(`text("#source")`, `# </script><img src=x`)
	b.shows(`all("img").length + document.title`, "0stuck.aps")
	b.shows(`text("#tree [aria-selected=true]")`, "✗ stuck")
}

func (b tab) checkCutRun() {
	b.open("endless.aps", 19_999)
	b.shows(`text("#notice") + text("#position")`, "cut after 20,000 steps: it goes on beyond this page.step 19999")
}

func (b tab) checkPageAccess() {
	b.open(examples+"counter.aps", 70)
	b.checkAccess()
	b.open("stuck.aps", 999)
	b.checkAccess()
}
