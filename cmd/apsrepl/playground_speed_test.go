//go:build unix

package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// BenchmarkPlayground prints its figures for docs/performance.md.
// All times are by the clock, since a browser is many processes.
func BenchmarkPlayground(b *testing.B) {
	const rounds = 5
	binary := build(b, ".")
	browser := browse(b)
	fmt.Printf("size: %.2f MB\n", float64(len(readFile(b, playgroundPath(b))))/1e6)
	browser.visit("about:blank") // the browser itself starts here
	fmt.Println("start-up:", medianTime(rounds, func() { browser.openPlayground("") }))

	ratios := map[string]float64{}
	for _, expected := range glob(b, "../../testdata/bench/*.out") {
		path := programOf(strings.TrimSuffix(expected, ".out"))
		name := filepath.Base(path)
		browser.drop(name, readFile(b, path))
		inBrowser := medianTime(rounds, func() { browser.press("run") })
		browser.shows(logText, readFile(b, expected))
		native := medianTime(rounds, func() { must(b, exec.Command(binary, path).Run()) })
		ratios[name] = float64(inBrowser) / float64(native)
		fmt.Printf("%-16s %8s in the browser, %8s at the native prompt: %.1f\n", name, inBrowser, native, ratios[name])
	}
	fmt.Printf("geometric mean: %.1f\n", geometricMean(ratios, func(string) bool { return true }))
}

func medianTime(rounds int, work func()) time.Duration {
	var times []time.Duration
	for range rounds {
		start := time.Now()
		work()
		times = append(times, time.Since(start))
	}
	return median(times).Round(time.Millisecond)
}
