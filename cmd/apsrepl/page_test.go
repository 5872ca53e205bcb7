package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// A tab is an exported page, open in Chromium.
type tab struct {
	t   *testing.T
	ctx context.Context
}

func browse(t *testing.T) tab {
	const on = true
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(tool(t, "chromium", "chromium-browser", "google-chrome")),
		chromedp.DisableGPU,
		chromedp.Flag("disable-quic", on),
		chromedp.Flag("disable-component-update", on),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.WSURLReadTimeout(time.Minute),
	)
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	return tab{t: t, ctx: ctx}
}

func (b tab) do(action chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	must(b.t, chromedp.Do(b.ctx, action))
}

// open exports a program, and shows its page at a step.
func (b tab) open(program string, step int) {
	b.t.Helper()
	page := filepath.Join(b.t.TempDir(), "page.html")
	_, errs, status := apsrepl("", "export", program, "-o", page)
	if status != success {
		b.t.Fatal(errs)
	}
	b.do(chromedp.Navigate(fmt.Sprintf("file://%s#step=%d", page, step)))
}

// shows checks that the value of a script contains want.
func (b tab) shows(script, want string) {
	b.t.Helper()
	got, err := chromedp.Run(b.ctx, chromedp.Evaluate[string](`{
		const all = (selector) => [...document.querySelectorAll(selector)];
		const text = (selector) => all(selector).map((e) => e.textContent).join("");
		String(`+script+`) }`))
	if err != nil || !strings.Contains(got, want) {
		b.t.Errorf("%s is %q, want %q (%v)", script, got, want, err)
	}
}

func TestThePage(t *testing.T) {
	b := browse(t)
	t.Chdir(programs)
	b.checkKeys("counter.aps")
	b.checkKeys("points.bopl")
	b.checkPanels()
	b.checkFailedRun()
	b.checkCutRun()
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

func (b tab) checkPanels() {
	b.open("sum.aps", 56)
	b.shows(`text("mark")`, "SET total t")
	b.shows(`text("#judgement")`, "(SET) ρ, σ, ω ⊢ SET total t")
	b.shows(`text("#calls")`, "addTo(total = 1, n = 1)")
	b.shows(`text("#memory .changed")`, "@0 total, sum (top level)1")
	b.shows(`all("#paths path").length`, "2")
	b.do(chromedp.Click("#next"))
	b.shows(`text(".freed")`, "@2 t (freed)")
	b.shows(`(all("#tree button")[0].focus(), document.activeElement.ariaExpanded)`, "true")
	b.do(chromedp.KeyEvent(kb.Enter))
	b.shows(`all("#tree > div").length + " row"`, "1 row")
	b.do(chromedp.KeyEvent(kb.End))
	b.shows(`text("#output")`, "6 · ε")
	b.do(chromedp.EmulateViewport(360, 700))
	b.shows(`document.documentElement.scrollWidth`, "360")
}

func (b tab) checkFailedRun() {
	b.open("stuck.aps", 999)
	b.shows(`all("#error")[0].hidden + text("#error")`, "falsestuck.aps:3:32: runtime error: division by zero")
	b.shows(`text("#source")`, `# </script><img src=x`)
	b.shows(`all("img").length + document.title`, "0stuck.aps")
	b.shows(`text("#tree .current")`, "✗ stuck")
}

func (b tab) checkCutRun() {
	b.open("endless.aps", 19_999)
	b.shows(`text("#notice") + text("#position")`, "cut after 20000 steps: it goes on beyond this page.step 19999")
}
