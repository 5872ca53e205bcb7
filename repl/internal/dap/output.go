package dap

import (
	"strings"

	protocol "github.com/google/go-dap"

	"apsrepl/repl/internal/position"
)

// The categories of output.
const (
	programCategory = "stdout"
	errorCategory   = "stderr"
	logCategory     = "console"
)

// An output gathers lines into events, of which one for each line would swamp an editor.
type output struct {
	client   *client
	category string
	pending  strings.Builder
}

func (o *output) print(line string) { o.add(programCategory, line) }

func (o *output) add(category, line string) {
	const enough = 16 << 10
	if category != o.category || o.pending.Len() >= enough {
		o.flush()
	}
	o.category = category
	o.pending.WriteString(line)
	o.pending.WriteByte('\n')
}

func (o *output) flush() {
	if o.pending.Len() > 0 {
		announce(o.client, "output", protocol.OutputEventBody{Category: o.category, Output: o.pending.String()})
		o.pending.Reset()
	}
}

// placedOutput has the line and the column even if they are 0, which the library would leave out.
type placedOutput struct {
	protocol.OutputEventBody
	Line   int `json:"line"`
	Column int `json:"column"`
}

// sendAt sends a text that is about a place in a file.
func (o *output) sendAt(category, text, path string, at position.Position) {
	o.flush()
	var body placedOutput
	body.Category = category
	body.Output = text + "\n"
	body.Source = o.client.source(path)
	body.Line, body.Column = o.client.count(at)
	announce(o.client, "output", body)
}
