// Package page writes a run as one web page that needs no server.
//
// A recorder replays the evaluation and notes each step. The page holds those
// notes as JSON, which page.js draws. Whatever repeats is entered once in a
// table and then known by its number, and each step lists only the blocks of σ
// that it changed.
package page

import (
	"context"
	_ "embed"
	"encoding/json"
	"html"
	"io"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/internal/view"
)

var (
	//go:embed page.html
	skeleton string
	//go:embed page.css
	styles string
	//go:embed page.js
	script string
)

// A Telling is how a page tells a run.
type Telling struct {
	Language *lang.Language
	System   lang.System
	View     view.View // for its notation: it must have no colour and no width
}

// IsPage says whether a text is one that Write made. Every release's pages have these marks.
func IsPage(text string) bool {
	const (
		titleEnd    = " · apsrepl</title>"
		dataElement = `<script id="run" type="application/json">`
	)
	isHTML := strings.HasPrefix(text, "<!DOCTYPE html>") && strings.HasSuffix(strings.TrimSpace(text), "</html>")
	return isHTML && strings.Contains(text, titleEnd) && strings.Contains(text, dataElement)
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
	data, err := json.Marshal(&r.run) // it escapes <, so no text can end the script
	if err != nil {
		return 0, false, err
	}
	filler := strings.NewReplacer(
		"{{title}}", html.EscapeString(e.Outline().File.Name()),
		"/*styles*/", styles,
		"/*script*/", script,
		"{{data}}", string(data),
	)
	_, err = filler.WriteString(w, skeleton)
	return len(r.Steps), r.Cut, err
}
