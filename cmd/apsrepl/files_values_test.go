package main

import (
	"strings"
	"testing"
	"time"
)

func TestSizes(t *testing.T) {
	for written, want := range map[string]size{
		"512MiB":       512 << 20,
		"512mi":        512 << 20,
		"512M":         512e6,
		"512Mo":        512e6,
		"512 mb":       512e6,
		"1.5GiB":       3 << 29,
		"1,5GiB":       3 << 29,
		"1,5 Go":       15e8,
		"1,5\u202fGo":  15e8,
		"0,500G":       5e8,
		"2Gio":         2 << 30,
		"64Ko":         64e3,
		"512":          512,
		"1,024MiB":     1 << 30,
		"1 024 Mio":    1 << 30,
		"1,000,000":    1e6,
		"1,000.5 kB":   1_000_500,
		" 100 000 o  ": 1e5,
	} {
		var got size
		err := got.UnmarshalText([]byte(written))
		if err != nil || got != want {
			t.Errorf("%q: got %d and %v, want %d", written, got, err, want)
		}
	}
}

func TestDurations(t *testing.T) {
	for written, want := range map[string]time.Duration{
		"0":      0,
		"1.5s":   1500 * time.Millisecond,
		"1,5s":   1500 * time.Millisecond,
		"1,5 s":  1500 * time.Millisecond,
		"0,250s": 250 * time.Millisecond,
		"1m2,5s": 62500 * time.Millisecond,
	} {
		var got duration
		err := got.UnmarshalText([]byte(written))
		if err != nil || time.Duration(got) != want {
			t.Errorf("%q: got %d and %v, want %s", written, got, err, want)
		}
	}
}

func TestUnclearLimitsAreRefused(t *testing.T) {
	for flag, want := range map[string]string{
		"--max-memory=1,500GiB": "ambiguous",
		"--max-memory=1,5":      "give it a unit",
		"--max-memory=0M":       "too small",
		"--max-memory=9EiB":     "more than any computer has",
		"--max-memory=1,5,5G":   "expected a size",
		"--max-memory=1.000,5M": "expected a size",
		"--max-memory=1 5G":     "expected a size",
		"--max-memory=-1G":      "expected a size",
		"--max-memory=1e3":      "expected a size",
		"--max-memory=GiB":      "expected a size",
		"--timeout=1,500s":      "ambiguous",
		"--timeout=1 5s":        "expected a time",
		"--timeout=-1,5s":       "expected a time",
	} {
		_, errs, status := apsrepl("ECHO 1", "run", "-", flag)
		if status != usageError || !strings.Contains(errs, want) {
			t.Errorf("%s: status %d\n%s", flag, status, errs)
		}
	}
}
