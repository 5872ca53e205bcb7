package main

import (
	"os"
	"strings"
	"testing"
)

func TestASaveThatWouldLoseTheFileIsRefused(t *testing.T) {
	const mine = "[ECHO b]"
	t.Chdir(t.TempDir())
	writeFile(t, "s.aps", mine)
	for entries, cause := range map[string]string{
		"":                        "nothing to save",
		":load s.aps":             "nothing to save",
		"(add 1 2)":               "nothing to save",
		"ECHO 1\n:undo":           "nothing to save",
		"ECHO 1\n:debug ECHO 2":   "stopped",
		"ECHO 1\n:back":           "stopped",
		":lang bopl\nwriteln 1":   "ends in .bopl",
		":lang arith\nx <- 1 + 1": "ends in .arith",
	} {
		for _, command := range []string{":save", ":save!"} {
			_, errs, status := apsrepl(entries + "\n" + command + " s.aps")
			isKept := readFile(t, "s.aps") == mine && len(glob(t, "*")) == 1
			if status == success || !strings.Contains(errs, cause) || strings.Contains(errs, ":save!") || !isKept {
				t.Errorf("%s after %q: status %d\n%s", command, entries, status, errs)
			}
		}
	}
}

func TestSaveDoesNotAdviseReplacingWhatItLacks(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "s.aps", "[ECHO b]")
	_, errs, _ := apsrepl("ECHO 1\n:load s.aps\n:save s.aps")
	if !strings.Contains(errs, ":reload it first") || strings.Contains(errs, ":save!") {
		t.Error(errs)
	}
}

func TestAForcedSaveKeepsEveryEarlierText(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "s.aps", "mine")
	writeFile(t, "s.aps.bak", "my own backup")
	must(t, os.Chmod("s.aps", 0o600))
	apsrepl("ECHO 1\n:save! s.aps\nECHO 2\n:save! s.aps")
	for path, want := range map[string]string{
		"s.aps":       "[\n  ECHO 1;\n  ECHO 2\n]\n",
		"s.aps.bak":   "[\n  ECHO 1\n]\n",
		"s.aps.bak.1": "my own backup",
		"s.aps.bak.2": "mine",
	} {
		if got := readFile(t, path); got != want {
			t.Errorf("%s holds %q, want %q", path, got, want)
		}
	}
	backup, err := os.Stat("s.aps.bak")
	must(t, err)
	file, err := os.Stat("s.aps")
	must(t, err)
	if backup.Mode() != file.Mode() {
		t.Errorf("the backup has the mode %s, and the file %s", backup.Mode(), file.Mode())
	}
}

func TestSaveKeepsTheCommentsOfALoadedFile(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, test := range []struct{ name, text, entry, want string }{
		{
			"s.aps",
			"# title\n[ // first\n  ECHO 1; (* inside *)\n  ECHO 2; # beside ]\n  /* last */\n]\n# after",
			"ECHO 3 # typed",
			"# title\n[\n  // first\n  ECHO 1; (* inside *)\n  ECHO 2; # beside ]\n  /* last */\n  # after\n  ECHO 3 # typed\n]\n",
		},
		{"s.aps", "# to do\n[ # nothing yet\n]", "ECHO 3", "# to do\n[\n  # nothing yet\n  ECHO 3\n]\n"},
		{
			"s.bopl",
			"# title\nprogram\n# a class\nclass A is # empty\nend\nlet\n# one\nInt x; // two\nin begin\n# go\nx := 1 # set\nend # done",
			"writeln x",
			"# title\nprogram\n  # a class\n  class A is # empty\nend\nlet\n  # one\n  Int x; // two\nin\n" +
				"begin\n  # go\n  x := 1; # set\n  # done\n  writeln x\nend\n",
		},
		{"s.arith", "# title\n1 + 1 # two", "3", "# title\n1 + 1 # two\n3\n"},
	} {
		writeFile(t, test.name, test.text)
		_, errs, _ := apsrepl(test.entry+"\n:save! "+test.name, test.name)
		apsrepl(":save! "+test.name, test.name) // which must change nothing more
		if got := readFile(t, test.name); got != test.want {
			t.Errorf("got\n%s\nwant\n%s\n%s", got, test.want, errs)
		}
	}
}

func TestReloadingASavedFileDoesNoEntryTwice(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "a.aps", "ECHO 2")
	writeFile(t, "b.aps", "ECHO 3")
	out, errs, _ := apsrepl("ECHO 1\n:load a.aps\n:load b.aps\nECHO 4\n:save! a.aps\nECHO 5\n:reload\n:reload\n:out")
	if !strings.HasSuffix(out, "ω = 5 · 4 · 3 · 2 · 1 · ε\n") {
		t.Error(out, errs)
	}
}

func TestSavingTheSameTextPilesUpNoBackups(t *testing.T) {
	t.Chdir(t.TempDir())
	apsrepl("ECHO 1" + strings.Repeat("\n:save! s.aps", 4))
	if files := glob(t, "*"); len(files) != 2 {
		t.Errorf("the files are %s", files)
	}
}
