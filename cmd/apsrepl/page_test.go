package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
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
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(tool(t, "chromium", "chromium-browser", "google-chrome")),
		chromedp.DisableGPU, chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.WSURLReadTimeout(time.Minute))
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	return tab{t, ctx}
}

func (b tab) do(action chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, action); err != nil {
		b.t.Fatal(err)
	}
}

func (b tab) open(program string, step int, flags ...string) {
	b.t.Helper()
	page := filepath.Join(b.t.TempDir(), "page.html")
	if _, errs, status := apsrepl("", append([]string{"export", program, "-o", page}, flags...)...); status != success {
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
	t.Chdir("../../testdata/programs")

	// The keys stop where the debugger does, under the same numbers.
	for _, program := range []string{"counter.aps", "points.bopl"} {
		out, _, _ := apsrepl(":s\n:s\n:rule\n:s\n:s\n:s\n:rule\n:back\n:rev rule\n", "debug", program, "--color", "never")
		stops := regexp.MustCompile(`\[step (\d+)\] (\S+)`).FindAllStringSubmatch(out, -1)
		var first int
		fmt.Sscan(stops[0][1], &first)
		b.open(program, first)
		for i, key := range []string{kb.ArrowRight, kb.ArrowRight, kb.ArrowDown, kb.ArrowRight, kb.ArrowRight, kb.ArrowRight, kb.ArrowDown, kb.ArrowLeft, kb.ArrowUp} {
			b.do(chromedp.KeyEvent(key))
			b.shows(`location.hash + " " + text("#place") + "."`, "#step="+stops[i+1][1]+" "+stops[i+1][2]+".")
		}
	}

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

	b.open("stuck.aps", 999)
	b.shows(`all("#error")[0].hidden + text("#error")`, "falsestuck.aps:3:32: runtime error: division by zero")
	b.shows(`text("#source")`, `# </script><img src=x`)
	b.shows(`all("img").length + document.title`, "0stuck.aps")
	b.shows(`text("#tree .current")`, "✗ stuck")

	b.open("endless.aps", 19_999)
	b.shows(`text("#notice") + text("#position")`, "cut after 20000 steps: it goes on beyond this page.step 19999")
}
