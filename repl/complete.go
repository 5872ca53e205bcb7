package repl

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"apsrepl/lang"
)

func inWord(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

// complete gives the words that could replace the end of before, from start on.
func (r *REPL) complete(before string) (start int, candidates []string) {
	text := strings.TrimLeft(before, " ")
	name, argument, hasArgument := strings.Cut(text, " ")
	if !strings.HasPrefix(text, ":") {
		return r.completeCode(before)
	}
	if !hasArgument {
		for _, c := range allCommands() {
			if candidates = append(candidates, ":"+c.name); c.takes != nothing {
				candidates[len(candidates)-1] += " "
			}
		}
		return ending(before, name, candidates)
	}
	c, _ := findCommand(strings.TrimSuffix(name, "!"))
	if c == nil {
		return 0, nil
	}
	argument = strings.TrimLeft(argument, " ")
	last := argument[strings.LastIndexByte(argument, ' ')+1:]
	earlier := strings.Fields(strings.TrimSuffix(argument, last))
	switch {
	case c.takes == aChoice:
		return ending(before, last, c.choices(r, earlier))
	case c.takes == aRule, c.takes == aLocation && slices.Equal(earlier, []string{"rule"}):
		return ending(before, last, ruleNames(r.language()))
	case c.takes == aLocation && len(earlier) == 0:
		return ending(before, last, append(r.functions(), "rule "))
	case c.takes == aPath || c.name == "debug":
		if paths := pathsFrom(argument); c.takes == aPath || len(paths) > 0 {
			return ending(before, argument, paths)
		}
	case c.takes == nothing || c.takes == aNumber:
		return 0, nil
	}
	return r.completeCode(before)
}

// ending keeps the candidates that start with word, the end of before; failing that, in any case.
func ending(before, word string, candidates []string) (start int, matching []string) {
	for _, fold := range []func(string) string{strings.Clone, strings.ToLower} {
		for _, candidate := range candidates {
			if strings.HasPrefix(fold(candidate), fold(word)) {
				matching = append(matching, candidate)
			}
		}
		if len(matching) > 0 {
			break
		}
	}
	slices.Sort(matching)
	return len(before) - len(word), slices.Compact(matching)
}

// completeCode offers keywords and the names in scope; after a dot, the members of the classes.
func (r *REPL) completeCode(before string) (start int, candidates []string) {
	rest := strings.TrimRightFunc(before, inWord)
	if !strings.HasSuffix(rest, ".") {
		return ending(before, before[len(rest):], append(r.names(), r.language().Words()...))
	}
	for _, b := range r.state().WholeEnv() {
		if b.Value.Kind() == lang.Class {
			_, fields, methods := b.Value.Members()
			candidates = append(candidates, fields...)
			for _, method := range methods {
				candidates = append(candidates, method.Name)
			}
		}
	}
	return ending(before, before[len(rest):], candidates)
}

// pathsFrom lists the files and folders whose path starts with what is typed.
func pathsFrom(typed string) []string {
	folder, start := filepath.Split(typed)
	entries, _ := os.ReadDir(filepath.Join(pathOf(folder), "."))
	var paths []string
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, start) || start == "" && name[0] == '.' || strings.ContainsFunc(name, unicode.IsControl) {
			continue
		}
		if info, err := os.Stat(pathOf(folder + name)); err == nil && info.IsDir() {
			name += string(filepath.Separator)
		}
		paths = append(paths, folder+name)
	}
	return paths
}
