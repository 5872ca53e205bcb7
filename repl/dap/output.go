package dap

import (
	"strings"
	"time"

	protocol "github.com/google/go-dap"

	"apsrepl/repl/editor"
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
	lines    int                 // how many there have been
	sleep    func(time.Duration) // waits so long, unless the run is interrupted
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
	o.pace()
}

// pace holds a flood to 50,000 lines a second. An editor reads whatever comes, and at full
// speed it would fall so far behind that its Pause button did nothing.
func (o *output) pace() {
	const linesInARow, sleepAfterThem = 1000, 20 * time.Millisecond
	o.lines++
	if o.lines%linesInARow == 0 {
		o.flush()
		o.sleep(sleepAfterThem)
	}
}

func (o *output) flush() {
	if o.pending.Len() > 0 {
		sendEvent(o.client, "output", protocol.OutputEventBody{Category: o.category, Output: o.pending.String()})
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
func (o *output) sendAt(category, text, path string, at editor.Position) {
	o.flush()
	var body placedOutput
	body.Category = category
	body.Output = text + "\n"
	body.Source = o.client.source(path)
	body.Line, body.Column = o.client.lineAndColumn(at)
	sendEvent(o.client, "output", body)
}
