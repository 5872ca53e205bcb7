package page

import (
	"fmt"
	"path"
	"strings"
)

// link joins a module and those that it imports into one script. A page that is one file cannot import, and
// a bundler would need npm or weigh more than apsrepl. So the modules keep to two forms, each on one line:
//
//	import { a, b } from "./other.js";
//	export function c(…      or export const, or export class
//
// Each module becomes a function that returns what it exports.
func link(main string) string {
	l := linker{linked: map[string]bool{}}
	l.script.WriteString("const modules = {};\n")
	l.add(main)
	return l.script.String()
}

type linker struct {
	script strings.Builder
	linked map[string]bool
}

// add writes a module, after those that it imports.
func (l *linker) add(module string) {
	if l.linked[module] {
		return
	}
	l.linked[module] = true

	var body strings.Builder
	var exports []string
	for line := range strings.Lines(asset(module)) {
		if clause, isImport := strings.CutPrefix(line, "import "); isImport {
			names, from := parseImport(clause)
			imported := path.Join(path.Dir(module), from)
			l.add(imported)
			line = fmt.Sprintf("const %s = modules[%q];\n", names, imported)
		}
		if declaration, isExport := strings.CutPrefix(line, "export "); isExport {
			exports = append(exports, declaredName(declaration))
			line = declaration
		}
		body.WriteString(line)
	}
	fmt.Fprintf(&l.script, "modules[%q] = (() => {\n%s", module, body.String())
	fmt.Fprintf(&l.script, "return { %s };\n})();\n", strings.Join(exports, ", "))
}

// parseImport reads { a, b } from "./other.js";
func parseImport(clause string) (names, from string) {
	names, quoted, _ := strings.Cut(clause, " from ")
	return names, strings.Trim(quoted, "\";\r\n")
}

// declaredName is the word after function, const or class.
func declaredName(declaration string) string {
	word := strings.Fields(declaration)[1]
	name, _, _ := strings.Cut(word, "(")
	return name
}
