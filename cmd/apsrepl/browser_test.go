package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// A tab is a page, open in Chromium.
type tab struct {
	t   testing.TB
	ctx context.Context
}

func browse(t testing.TB) tab {
	const on = true
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(tool(t, "chromium", "chromium-browser", "google-chrome")),
		chromedp.DisableGPU,
		chromedp.Flag("disable-quic", on),
		chromedp.Flag("disable-component-update", on),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"), // offline, but for a test's own server
		chromedp.WindowSize(1366, 900),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.WSURLReadTimeout(time.Minute),
	)
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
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

// run is t.Run, in the same browser.
func (b tab) run(name string, test func(b tab)) {
	b.t.(*testing.T).Run(name, func(t *testing.T) { test(tab{t: t, ctx: b.ctx}) })
}

// visit loads an address anew, even if it differs from the last one only after its #.
func (b tab) visit(address string) {
	b.t.Helper()
	b.do(chromedp.Navigate("about:blank"))
	b.do(chromedp.Navigate(address))
}

// scriptHelpers are in scope for every script of a test.
const scriptHelpers = `
	const all = (selector) => [...document.querySelectorAll(selector)];
	const one = (selector) => document.querySelector(selector);
	const text = (selector) => all(selector).map((e) => e.textContent).join("");
	const texts = (selector) => all(selector).map((e) => e.textContent).join(", ");
	const bounds = (selector) => one(selector).getBoundingClientRect();
	const block = (address) => bounds('[data-address="' + address + '"]');
	const isInside = (inner, outer) => {
		const [a, b] = [bounds(inner), bounds(outer)];
		return a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
	};
`

// value gives the value of a script, as text.
func (b tab) value(script string) string {
	b.t.Helper()
	got, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("{"+scriptHelpers+"String("+script+") }"))
	if err != nil {
		b.t.Fatalf("%s: %v", script, err)
	}
	return got
}

// shows waits until the value of a script contains want.
func (b tab) shows(script, want string) {
	b.t.Helper()
	deadline := time.Now().Add(time.Minute)
	for {
		got := b.value(script)
		if strings.Contains(got, want) {
			return
		}
		if time.Now().After(deadline) {
			b.t.Fatalf("%s is %.2000q, want %q", script, got, want)
		}
		time.Sleep(20 * time.Millisecond)
	}
}

// click presses the mouse in the middle of an element.
func (b tab) click(selector string) {
	b.t.Helper()
	b.value(`one(` + quoted(selector) + `).scrollIntoView({block: "nearest"})`)
	var left, top, width, height float64
	numbers := b.value(`Object.values(bounds(` + quoted(selector) + `).toJSON()).join(" ")`)
	_, err := fmt.Sscan(numbers, &left, &top, &width, &height)
	must(b.t, err)
	b.do(chromedp.MouseClickXY(left+width/2, top+height/2))
}

// quoted writes a text as a string of JavaScript.
func quoted(text string) string {
	written, _ := json.Marshal(text)
	return string(written)
}

// axePath is where .ci/run installs axe-core. It is found before any test changes folder.
var axePath, _ = filepath.Abs("../../.ci/node_modules/axe-core/axe.min.js")

// checkAccess has axe-core look at the page, on a phone and at a projector, light and dark.
func (b tab) checkAccess() {
	b.t.Helper()
	axe, err := os.ReadFile(axePath)
	if err != nil && os.Getenv("APSREPL_CI") == "" {
		b.t.Skip("axe-core is not installed")
	}
	must(b.t, err)
	b.value("(() => {" + string(axe) + "\n})()")
	for _, width := range []int64{390, 1920} {
		for _, scheme := range []string{"light", "dark"} {
			b.do(chromedp.EmulateViewport(width, 1000))
			b.useColours(scheme)
			b.shows(`document.documentElement.scrollWidth <= innerWidth`, "true")
			b.value(`(window.found = "", axe.run().then(({violations}) => {
				const faults = violations.map((v) => v.id + " at " + v.nodes.map((n) => n.target));
				window.found = "violations: [" + faults + "]";
			}))`)
			b.shows(`window.found`, "violations")
			if found := b.value(`window.found`); found != "violations: []" {
				b.t.Errorf("at %d px, %s: %s", width, scheme, found)
			}
		}
	}
	b.do(chromedp.ResetViewport())
}

func (b tab) useColours(scheme string) {
	b.t.Helper()
	features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
	_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features})
	must(b.t, err)
}
