//go:build !js

package terminal

import (
	"io"

	"github.com/chzyer/readline"
)

// A reading is one call of ReadLine: what each key does to the line, and how
// the line looks. It knows nothing of where the keys come from.
type reading struct {
	hooks       Hooks
	display     *display
	prompt      string
	line        line
	indentation indentation
	recall      recall
	search      *search // nil unless one is in progress
	afterCtrlX  bool

	over bool
	err  error // why it is over, unless by Enter
}

// indent types spaces at the start of the line.
func (r *reading) indent(spaces int) {
	r.indentation.depth = spaces
	r.indentation.retype(r.line, spaces)
}

func (r *reading) press(pressed key) {
	defer r.line.settleCursor()
	if r.search != nil {
		outcome := r.search.press(pressed)
		if outcome != searchGoesOn {
			r.search = nil
		}
		if outcome != searchPassesKey {
			return
		}
	}
	if pressed.pasted && r.indentation.isAllOf(r.line) { // a paste brings its own
		r.indentation.shrink(r.line, r.indentation.depth)
	}
	r.obey(pressed)
	r.afterCtrlX = pressed.code == keyCtrlX
	r.indentation.follow(r.line)
}

func (r *reading) obey(pressed key) {
	code := pressed.code
	isBackspace := code == readline.CharBackspace || code == readline.CharCtrlH
	switch {
	case code == readline.CharEnter:
		r.end(nil, "")
	case code == readline.CharInterrupt:
		r.end(ErrInterrupt, "^C")
	case code == readline.CharDelete && r.isEmpty():
		r.end(io.EOF, "")
	case code == readline.CharLineEnd && r.afterCtrlX:
		r.end(ErrEdit, "")
	case code == readline.CharTab:
		r.complete()
	case code == readline.CharPrev:
		r.recallEntry(older)
	case code == readline.CharNext:
		r.recallEntry(newer)
	case code == readline.CharBckSearch:
		r.startSearch(older)
	case code == readline.CharFwdSearch:
		r.startSearch(newer)
	case isBackspace && r.indentation.isAllOf(r.line):
		r.indentation.shrink(r.line, level)
	default:
		r.line.edit(pressed)
	}
}

// isEmpty says whether the user has put nothing in the line.
func (r *reading) isEmpty() bool { return r.line.text() == "" || r.indentation.isAllOf(r.line) }

func (r *reading) recallEntry(towards direction) {
	r.indentation = indentation{}
	r.recall.step(r.line, towards)
}

func (r *reading) startSearch(towards direction) {
	r.indentation = indentation{}
	r.search = newSearch(r.line, &r.recall, towards)
}

// text is the line as the caller sees it.
func (r *reading) text() string { return restoreLineEnds(r.line.text()) }

// draw shows the line as it is being typed.
func (r *reading) draw() {
	prompt := r.prompt
	if r.search != nil {
		prompt = r.search.prompt()
	}
	before := restoreLineEnds(r.line.beforeCursor())
	painted := r.hooks.Paint(r.text(), len(before))
	r.display.draw(cellsOf(prompt), cellsOf(painted), r.line.cursor())
}

// leave shows the whole line for good, with a mark for the key that was pressed, and goes below it.
func (r *reading) leave(mark string) {
	const noCursor = -1
	painted := r.hooks.Paint(r.text(), noCursor)
	r.display.leave(r.prompt + cellsOf(painted).String() + mark)
}

func (r *reading) end(err error, mark string) {
	r.leave(mark)
	r.over = true
	r.err = err
}
