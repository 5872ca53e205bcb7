package main

import (
	"strings"
	"testing"
)

// hello is Привет in Windows-1251.
const hello = "\xcf\xf0\xe8\xe2\xe5\xf2"

func TestALessonInAnotherEncodingPlaysOnceItIsSavedAsUTF8(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "lesson.txt", "Le\xe7on cr\xe9\xe9e\n> ECHO 1\n")
	out, errs, status := apsrepl("", "demo", "lesson.txt")
	namesCause := strings.Contains(errs, "lesson.txt:1:3: this text is in another encoding")
	if out != "" || status != usageError || !namesCause || !strings.Contains(errs, "save the file as UTF-8") {
		t.Errorf("status %d\n%s\n%s", status, out, errs)
	}
	writeFile(t, "lesson.txt", "Leçon créée\n> ECHO 1 # caf\xe9\n")
	out, errs, status = apsrepl("", "demo", "lesson.txt")
	if !strings.Contains(out, "Leçon créée") || errs != "" || status != success {
		t.Errorf("status %d\n%s\n%s", status, out, errs)
	}
}

func TestACommentInAnotherEncodingIsSavedAsItWas(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "old.aps", "# "+hello+"\n[ ECHO 1 ]\n")
	apsrepl(":save new.aps\n", "old.aps")
	if saved := readFile(t, "new.aps"); !strings.Contains(saved, "# "+hello+"\n") {
		t.Errorf("%q", saved)
	}
}

func TestACommentInAnotherEncodingIsHarmless(t *testing.T) {
	const program = "# " + hello + "\nECHO 1 # " + hello + "\n"
	for _, args := range [][]string{{"run", "-"}, {"prompt"}} {
		out, errs, status := apsrepl(program, args...)
		if out != "1\n" || errs != "" || status != success {
			t.Errorf("%s: status %d\n%s\n%s", args, status, out, errs)
		}
	}
}

func TestCodeInAnotherEncodingIsToldSo(t *testing.T) {
	programs := map[string]string{
		"aps":   "CONST d\xe9but int 1\n",
		"bopl":  "writeln(d\ufffdbut)\n", // as an editor passes it on
		"arith": "x = 1 +\xa02\n",
	}
	for language, program := range programs {
		for _, args := range [][]string{{"run", "-"}, {"check", "-"}, {"prompt"}} {
			_, errs, status := apsrepl(program, append(args, "--lang", language)...)
			namesCause := strings.Contains(errs, "syntax error: this text is in another encoding")
			if status == success || !namesCause || !strings.Contains(errs, "save the file as UTF-8") {
				t.Errorf("%s, %s: status %d\n%s", language, args, status, errs)
			}
		}
	}
}

func TestAColumnIsThatOfTheSavedLine(t *testing.T) {
	const line = "CONST ﬁn int true"
	const want = ":1:14: type error"
	const carets = "| CONST fin int true\n    |               ^^^^\n"
	t.Chdir(t.TempDir())
	writeFile(t, "lesson.txt", ">\u00a0"+line)
	for _, args := range [][]string{{"run", "-"}, {"prompt"}, {"demo", "lesson.txt"}} {
		_, errs, _ := apsrepl(line, append(args, "--color", "never")...)
		if !strings.Contains(errs, want) || !strings.Contains(errs, carets) {
			t.Errorf("%s:\n%s", args, errs)
		}
	}
}

func TestALineOfOddSpacesIsNoEntry(t *testing.T) {
	_, errs, _ := apsrepl("\u00a0\u200b# a comment\nECHO true\n", "--color", "never")
	if !strings.HasPrefix(errs, "<1>:") {
		t.Error(errs)
	}
}
