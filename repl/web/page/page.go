// Package page makes the picture of a run, for a browser.
//
// A recorder notes steps of an evaluation in a Run, which the scripts in viewer/ draw. Whatever repeats is entered
// once in a table and then known by its number, and each step lists only the blocks of σ that it changed.
//
// Write replays a whole run into one web page that needs no server, and that export/ moves through.
// The playground asks for one step at a time, and draws it with the same viewer.
package page

import (
	"context"
	"embed"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"html"
	"io"
	"path"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/repl/view"
)

//go:embed viewer export
var assets embed.FS

// Config says in which rules and notation a run is shown.
type Config struct {
	Language *lang.Language
	System   lang.System
	View     view.View // for its notation: it must have no colour and no width
}

// generatorTag starts the tag that marks a page as an export. It goes on with a checksum of the rest of the page.
const generatorTag = `<meta name="generator" content="apsrepl `

func checksum(text string) string { return fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(text))) }

// IsPage says whether a text is one that Write made, and that nobody has edited since.
func IsPage(text string) bool {
	before, after, _ := strings.Cut(text, generatorTag)
	sum, after, _ := strings.Cut(after, `"`)
	return sum == checksum(before+generatorTag+`"`+after)
}

// Write records the first steps of e, and puts e back where it stood. It says
// how many steps the page has, and whether the run goes on after them.
func Write(
	ctx context.Context, w io.Writer, config Config, e *lang.Evaluation, steps int64,
) (recorded int, cut bool, err error) {
	now := e.Step()
	defer e.Seek(context.Background(), now)
	r := newRecorder(config, e)
	err = r.record(ctx, steps)
	if err != nil {
		return 0, false, err
	}
	data, err := json.Marshal(&r.Run) // it escapes <, so no text can end the script
	if err != nil {
		return 0, false, err
	}
	filler := strings.NewReplacer(
		"{{title}}", html.EscapeString(nameOf(e.Outline().File)),
		"/*styles*/", asset("viewer/viewer.css")+asset("viewer/diagram.css")+asset("export/export.css"),
		"/*script*/", bundle("export/main.js"),
		"{{data}}", string(data),
	)
	text := filler.Replace(asset("export/page.html"))
	_, err = io.WriteString(w, strings.Replace(text, generatorTag, generatorTag+checksum(text), 1))
	return len(r.Steps), r.Cut, err
}

// asset reads a file that is built in. A wrong name is a bug.
func asset(name string) string {
	data, err := assets.ReadFile(name)
	if err != nil {
		panic(err)
	}
	return string(data)
}

// The playground's pictures: each is a Run of one step.

// The lengths of runs, in steps.
const (
	shortRun = 4000      // up to this, a whole tree is quick to make and to send
	longRun  = 2_000_000 // past this, a replay from the start takes more than a second
)

// AtRest is the picture of what the entries have left.
func AtRest(config Config, state lang.State) *Run {
	r := newRecorder(config, nil)
	r.recordStep(state, step{})
	r.recordOutput(state, mostOutput)
	return &r.Run
}

// AtStep is the picture of the step at which e stands, with no tree. The changes are those since the last picture.
func AtStep(config Config, e *lang.Evaluation, changes []lang.Change) *Run {
	return &recordCurrentStep(config, e, changes).Run
}

func recordCurrentStep(config Config, e *lang.Evaluation, changes []lang.Change) *recorder {
	r := newRecorder(config, e)
	r.First = e.Step()
	for _, change := range changes {
		if change.Kind == lang.Written {
			r.noteWrite(change.Write)
		}
	}
	event, atEvent := e.Event()
	switch {
	case e.Fault() != nil:
		r.recordFault()
	case atEvent:
		r.recordEvent(event)
	default: // it has finished
		r.recordStep(e.State(innermost), step{})
	}
	r.recordOutput(e.State(innermost), mostOutput)
	return r
}

// AtEnd is the picture of an entry that has finished or failed, with its tree if the run is short.
func AtEnd(config Config, e *lang.Evaluation) *Run {
	r := recordCurrentStep(config, e, nil)
	r.Tree = ShortTree(e)
	if e.Fault() == nil && r.Tree != nil && len(r.Tree.Nodes) > 0 { // it is at no judgement, so it shows the root
		root := r.Tree.Nodes[0]
		texts := r.Tree.Texts.items
		r.Steps[0].Candidates = r.candidates(texts[root[nodeRule]], texts[root[nodeCode]])
	}
	return &r.Run
}

// ShortTree is the derivation so far, or nil if that could take long.
func ShortTree(e *lang.Evaluation) *Tree {
	if e.Step() > shortRun {
		return nil
	}
	tree, _ := TreeAtStep(context.Background(), e) // which fails only when it is cancelled
	return tree
}

// TreeAtStep is as much of the derivation so far as can be found quickly: all of it, or else
// what leads to the step, or else that of the last few steps.
func TreeAtStep(ctx context.Context, e *lang.Evaluation) (*Tree, error) {
	const wholeTree = 0
	var tree *derivation.Tree
	var err error
	switch {
	case e.Step() <= shortRun:
		tree, err = e.Derive(ctx, wholeTree)
	case e.Step() <= longRun:
		tree, err = e.Why(ctx)
	default:
		tree, err = recentTree(ctx, e)
	}
	if err != nil {
		return nil, err
	}
	return newTree(tree), nil
}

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
			names, from, _ := strings.Cut(clause, " from ")
			imported := path.Join(path.Dir(module), strings.Trim(from, "\";\r\n"))
			b.add(imported)
			line = fmt.Sprintf("const %s = modules[%q];\n", names, imported)
		}
		if declaration, isExport := strings.CutPrefix(line, "export "); isExport {
			name, _, _ := strings.Cut(strings.Fields(declaration)[1], "(")
			exports = append(exports, name)
			line = declaration
		}
		body.WriteString(line)
	}
	fmt.Fprintf(&b.script, "modules[%q] = (() => {\n%s", module, body.String())
	fmt.Fprintf(&b.script, "return { %s };\n})();\n", strings.Join(exports, ", "))
}
