package page

import (
	"fmt"
	"path"
	"strings"
)

// bundle joins a module and those that it imports into one script. A page that is one file cannot import, and
// a real bundler would need npm or weigh more than apsrepl. So the modules keep to two forms, each on one line:
//
//	import { a, b } from "./other.js";
//	export function c(…      or export const, or export class
//
// Each module becomes a function that returns what it exports.
func bundle(main string) string {
	b := bundler{added: map[string]bool{}}
	b.script.WriteString("const modules = {};\n")
	b.add(main)
	return b.script.String()
}

type bundler struct {
	script strings.Builder
	added  map[string]bool
}

// add writes a module, after those that it imports.
func (b *bundler) add(module string) {
	if b.added[module] {
		return
	}
	b.added[module] = true

	var body strings.Builder
	var exports []string
	for line := range strings.Lines(asset(module)) {
		if clause, isImport := strings.CutPrefix(line, "import "); isImport {
			names, from := parseImport(clause)
			imported := path.Join(path.Dir(module), from)
			b.add(imported)
			line = fmt.Sprintf("const %s = modules[%q];\n", names, imported)
		}
		if declaration, isExport := strings.CutPrefix(line, "export "); isExport {
			exports = append(exports, declaredName(declaration))
			line = declaration
		}
		body.WriteString(line)
	}
	fmt.Fprintf(&b.script, "modules[%q] = (() => {\n%s", module, body.String())
	fmt.Fprintf(&b.script, "return { %s };\n})();\n", strings.Join(exports, ", "))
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
