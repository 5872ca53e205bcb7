// Package page makes the picture of a run, for a browser.
//
// A recorder notes steps of an evaluation in a Run, which the scripts in viewer/ draw. Whatever repeats is entered
// once in a table and then known by its number, and each step lists only the blocks of σ that it changed.
//
// Write replays a whole run into one web page that needs no server, and that export/ moves through.
// The playground asks for one step at a time (moment.go), and draws it with the same viewer.
package page

import (
	"context"
	"embed"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"html"
	"io"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/view"
)

//go:embed viewer export
var assets embed.FS

// A Telling is how a page tells a run.
type Telling struct {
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
	ctx context.Context, w io.Writer, telling Telling, e *lang.Evaluation, steps int64,
) (recorded int, cut bool, err error) {
	now := e.Step()
	defer e.Seek(context.Background(), now)
	r := newRecorder(telling, e)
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
