package repl

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"apsrepl/lang/syntax"
	"apsrepl/repl/files"
)

// A completion is the word being typed, which ends at the cursor, and all that could stand in its place.
type completion struct {
	word    string
	choices []string
}

// complete gives the words that could replace the end of before, from start on.
func (r *REPL) complete(before string) (start int, candidates []string) {
	found := r.completeLine(before)
	return len(before) - len(found.word), found.matches()
}

// matches keeps the choices that start with the word; failing that, those that do in any case.
func (c completion) matches() []string {
	var exact, anyCase []string
	for _, choice := range c.choices {
		if strings.HasPrefix(choice, c.word) {
			exact = append(exact, choice)
		}
		if strings.HasPrefix(strings.ToLower(choice), strings.ToLower(c.word)) {
			anyCase = append(anyCase, choice)
		}
	}
	matches := exact
	if len(matches) == 0 {
		matches = anyCase
	}
	slices.Sort(matches)
	return slices.Compact(matches)
}

func (r *REPL) completeLine(before string) completion {
	line := strings.TrimLeft(before, " ")
	if r.quiz != nil && !strings.HasPrefix(line, ":") {
		return completion{word: line, choices: r.session.RuleNames()}
	}
	if !strings.HasPrefix(line, ":") {
		return r.completeCode(line)
	}
	word, argument, hasArgument := strings.Cut(line, " ")
	if !hasArgument {
		return completeCommand(word)
	}
	command := commandNamed(strings.TrimSuffix(word, "!"))
	if command == nil {
		return completion{}
	}
	return r.completeArgument(command, strings.TrimLeft(argument, " "))
}

func completeCommand(word string) completion {
	var names []string
	for _, command := range allCommands() {
		name := ":" + command.name
		if command.takes != nothing {
			name += " "
		}
		names = append(names, name)
	}
	return completion{word: word, choices: names}
}

func (r *REPL) completeArgument(command *command, argument string) completion {
	wordStart := strings.LastIndexByte(argument, ' ') + 1
	word := argument[wordStart:]
	earlier := strings.Fields(argument[:wordStart])
	if command.name == "derive" && len(earlier) == 0 && strings.HasPrefix(word, "--") {
		return completion{word: word, choices: []string{"--small-step "}}
	}
	if command.name == "quiz" && strings.HasPrefix(word, "--") {
		return completion{word: word, choices: []string{"--types", "--ask", "--level", "--seed"}}
	}
	switch command.takes {
	case nothing, aNumber:
		return completion{}
	case someCode, anEntry:
		return r.completeCode(argument)
	case aPath:
		return r.completePath(argument)
	case anEntryOrAPath:
		if paths := r.completePath(argument); len(paths.matches()) > 0 {
			return paths
		}
		return r.completeCode(argument)
	case aRule:
		return completion{word: word, choices: r.session.RuleNames()}
	case aLocation:
		return r.completeLocation(earlier, word)
	case aChoice:
		return completion{word: word, choices: command.choices(r, earlier)}
	default:
		panic(fmt.Sprintf("repl: :%s takes an unknown kind of argument, %d", command.name, command.takes))
	}
}

func (r *REPL) completeLocation(earlier []string, word string) completion {
	switch {
	case len(earlier) == 0:
		return completion{word: word, choices: append(r.session.Functions(), "rule ")}
	case len(earlier) == 1 && earlier[0] == "rule":
		return completion{word: word, choices: r.session.RuleNames()}
	default:
		return r.completeCode(word) // of a condition
	}
}

// completeCode offers keywords and the names in scope; after a dot, the members of the classes.
func (r *REPL) completeCode(code string) completion {
	beforeWord := strings.TrimRightFunc(code, syntax.InName)
	word := code[len(beforeWord):]
	if strings.HasSuffix(beforeWord, ".") {
		return completion{word: word, choices: r.session.Members()}
	}
	return completion{word: word, choices: append(r.session.Names(), r.session.Vocabulary().Words()...)}
}

// completePath offers the files and folders whose path starts with what is typed.
func (r *REPL) completePath(typed string) completion {
	if r.tab != nil {
		return completion{word: typed, choices: r.tab.FileNames()}
	}
	folder, start := filepath.Split(typed)
	entries, _ := os.ReadDir(filepath.Join(files.ParsePath(folder), ".")) // a folder that cannot be read offers nothing
	var paths []string
	for _, entry := range entries {
		if !offersFile(entry.Name(), start) {
			continue
		}
		path := folder + entry.Name()
		if files.IsFolder(files.ParsePath(path)) {
			path += string(filepath.Separator)
		}
		paths = append(paths, path)
	}
	return completion{word: typed, choices: paths}
}

// offersFile leaves out a hidden file until its dot is typed, and any name that a terminal would obey.
func offersFile(name, start string) bool {
	hidden := start == "" && strings.HasPrefix(name, ".")
	return strings.HasPrefix(name, start) && !hidden && !strings.ContainsFunc(name, unicode.IsControl)
}
