// Package rules has the built-in systems of rules, each in a text file of its own, and finds those of users.
//
// A file is read when it is first needed, for a quick start.
package rules

import (
	"embed"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"apsrepl/lang/engine"
	"apsrepl/lang/source"
)

//go:embed *.rules examples/*.rules
var files embed.FS

// Extension is that of a rule file.
const Extension = ".rules"

// IsFile says whether a path is that of a rule file.
func IsFile(path string) bool { return strings.EqualFold(filepath.Ext(path), Extension) }

// Full is the system of all of APS, which the machine runs too.
const Full = "full"

// OfAPS lists the built-in systems of APS: Full, then the chapters.
var OfAPS = []string{
	Full, "aps0", "aps1", "aps2", "lecture2",
	"aps0-2022", "aps1-2022", "aps1a-2022", "aps2-2022", "aps3-2022",
}

// Names lists all the built-in systems.
var Names = append(slices.Clip(OfAPS), "bopl", "arith", "imp")

// Examples lists the extensions that come with the program. Each is found by its name, and is otherwise like a user's file.
var Examples = []string{"for", "lists", "sums", "assign", "break"}

// Embedded lists all that can be named in the place of a path.
var Embedded = slices.Concat(Names, Examples)

// IsBuiltin says whether a system has that name.
func IsBuiltin(name string) bool { return slices.Contains(Names, name) }

// IsExample says whether an example has that name.
func IsExample(name string) bool { return slices.Contains(Examples, name) }

// Text is an embedded file, as it is written.
func Text(name string) string {
	if IsExample(name) {
		name = "examples/" + name
	}
	return string(must(files.ReadFile(name + Extension)))
}

// HasRule says whether some built-in system has a rule that is written so.
func HasRule(text string) bool {
	return slices.ContainsFunc(builtinTexts(), func(file string) bool { return strings.Contains(file, text) })
}

var builtinTexts = sync.OnceValue(func() (texts []string) {
	for _, name := range Names {
		texts = append(texts, Text(name))
	}
	return texts
})

func builtinFile(name string) *source.File { return source.New(name, Text(name)) }

// Read reads a rule file. The files that it extends come from open.
func Read(file *source.File, open func(path string) (*source.File, error)) (*engine.System, error) {
	return engine.Read(file, engine.Library{Names: Embedded, Builtin: builtinFile, Open: open})
}

// Find is the embedded system of that name, in any case, or else that of the rule file at that path.
func Find(name string, open func(path string) (*source.File, error)) (*engine.System, error) {
	if builtin := strings.ToLower(name); slices.Contains(Embedded, builtin) {
		return Builtin(builtin), nil
	}
	file, err := open(name)
	if err != nil && !strings.ContainsAny(name, `./\`) {
		return nil, fmt.Errorf("rules must be the path of a rule file or one of %s, but is %.40q", strings.Join(Embedded, ", "), name)
	}
	if err != nil {
		return nil, err
	}
	return Read(file, open)
}

// Summary says in a line what an embedded system is. It is the first line of its file.
func Summary(name string) string {
	first := strings.TrimPrefix(builtinFile(name).Line(1).Text(), "# ")
	return strings.TrimSuffix(first, ".")
}

// builtins has, by name, a function that reads each system once.
var builtins sync.Map

// Builtin is the system of one of the Embedded names.
func Builtin(name string) *engine.System {
	read, _ := builtins.LoadOrStore(name, sync.OnceValue(func() *engine.System {
		return must(Read(builtinFile(name), nil))
	}))
	return read.(func() *engine.System)()
}

// FullGrammar is the syntax of Full. It is all that the machine needs to run a program.
var FullGrammar = sync.OnceValue(func() *engine.Grammar {
	text, _, _ := strings.Cut(Text(Full), "\nletters\n") // the rest is rules
	return engine.ReadGrammar(source.New(Full, text))
})

// must is for the built-in files, which the tests have read.
func must[T any](read T, err error) T {
	if err != nil {
		panic(err)
	}
	return read
}
