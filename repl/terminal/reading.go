//go:build !js

package terminal

import (
	"io"
	"strings"
	"unicode/utf8"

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
	if r.search != nil && r.pressInSearch(pressed) {
		return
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
	r.recall.show(r.line, r.recall.current+int(towards))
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

// complete extends the word before the cursor as far as its completions agree,
// or else lists them. At the start of a line it indents.
func (r *reading) complete() {
	before := r.line.beforeCursor()
	if strings.TrimSpace(before) == "" {
		r.line.insert(strings.Repeat(" ", level))
		return
	}
	start, words := r.hooks.Complete(before)
	if len(words) == 0 {
		return
	}
	common := commonPrefix(words)
	addsNothing := len(common) <= len(before)-start
	if len(words) > 1 && addsNothing {
		r.display.leave(strings.Join(r.hooks.List(words), "\n"))
		return
	}
	r.line.replace(utf8.RuneCountInString(before[:start]), r.line.cursor(), common)
}

// commonPrefix is the longest start that all the words share, in whole characters.
func commonPrefix(words []string) string {
	common := words[0]
	for _, word := range words {
		for !strings.HasPrefix(word, common) {
			_, size := utf8.DecodeLastRuneInString(common)
			common = common[:len(common)-size]
		}
	}
	return common
}

// level is one step of indentation, in spaces.
const level = 2

// An indentation is the spaces that were typed for the user at the start of a
// line. Its zero value is for a line whose spaces are the user's own.
type indentation struct {
	depth int // for a line that closes nothing
	typed int // what the line has now
}

// isAllOf says whether a line holds nothing else.
func (i *indentation) isAllOf(l line) bool {
	return i.typed > 0 && l.text() == strings.Repeat(" ", i.typed)
}

// shrink takes some spaces off for good.
func (i *indentation) shrink(l line, spaces int) {
	i.depth = max(0, i.depth-spaces)
	i.retype(l, i.depth)
}

// follow keeps the line a level to the left for as long as it starts by closing something.
func (i *indentation) follow(l line) {
	if i.depth == 0 {
		return
	}
	text := l.text()
	code := strings.TrimLeft(text, " ")
	switch {
	case len(text)-len(code) != i.typed: // the user has changed the spaces
		*i = indentation{}
	case startsByClosing(code):
		i.retype(l, max(0, i.depth-level))
	default:
		i.retype(l, i.depth)
	}
}

// retype changes the number of spaces, and leaves the cursor on its character.
func (i *indentation) retype(l line, spaces int) {
	cursor := max(0, l.cursor()+spaces-i.typed)
	l.replace(0, i.typed, strings.Repeat(" ", spaces))
	l.moveTo(cursor)
	i.typed = spaces
}

func startsByClosing(code string) bool {
	rest, startsWithEnd := strings.CutPrefix(code, "end")
	if startsWithEnd {
		next, _ := utf8.DecodeRuneInString(rest)
		return !inWord(next)
	}
	return strings.HasPrefix(code, "]") || strings.HasPrefix(code, ")")
}
