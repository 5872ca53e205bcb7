//go:build unix

package terminal

import (
	"bufio"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
)

const testPrompt = "> "

// A desk is an editor on a pseudo-terminal, with the screen that a person would see.
type desk struct {
	Input
	t        *testing.T
	keyboard *os.File
	tty      *os.File
	answers  chan lineRead
	drawn    notice
	mutex    sync.Mutex // guards screen
	screen   *vt.Emulator
}

func openDesk(t *testing.T, size window, hooks Hooks) *desk {
	t.Helper()
	t.Setenv("APSREPL_HISTORY", os.DevNull)
	d := &desk{t: t, answers: make(chan lineRead, 1), drawn: newNotice()}
	d.screen = vt.NewEmulator(size.columns, size.rows)
	d.keyboard, d.tty = openPseudoTerminal(t, size)
	var err error
	d.Input, err = newEditor(d.tty, d.tty, hooks, listen(t))
	must(t, err)
	t.Cleanup(d.Close)
	go d.display()
	return d
}

// display gives the screen whole drawings only, so that a test never sees half of one.
func (d *desk) display() {
	output := bufio.NewReader(d.keyboard)
	drawing := ""
	for {
		more, err := output.ReadString(showCursor[len(showCursor)-1])
		if err != nil {
			return
		}
		drawing += more
		if strings.HasSuffix(drawing, showCursor) {
			d.mutex.Lock()
			d.screen.WriteString(drawing)
			d.mutex.Unlock()
			d.drawn.send()
			drawing = ""
		}
	}
}

// resize changes the window, as a terminal does that cuts its rows and does not fold them.
func (d *desk) resize(size window) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.screen.Resize(size.columns, size.rows)
	setSize(d.t, d.tty, size)
}

// text is what the screen shows, with | before the cursor's cell.
func (d *desk) text() string {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	cursor := d.screen.CursorPosition()
	var rows []string
	for y := range d.screen.Height() {
		row := ""
		for x := range d.screen.Width() {
			if x == cursor.X && y == cursor.Y {
				row += "|"
			}
			row += d.screen.CellAt(x, y).Content
		}
		rows = append(rows, strings.TrimRight(row, " "))
	}
	return strings.TrimRight(strings.Join(rows, "\n"), "\n")
}

// await waits for a screen that passes a test, and gives it.
func (d *desk) await(what string, passes func(screen string) bool) string {
	d.t.Helper()
	for {
		screen := d.text()
		if passes(screen) {
			return screen
		}
		d.awaitDrawing(what)
	}
}

func (d *desk) awaitDrawing(what string) {
	d.t.Helper()
	select {
	case <-d.drawn:
	case <-time.After(30 * time.Second):
		d.t.Fatalf("waiting for\n%s\nthe screen is\n%s", what, d.text())
	}
}

// press types keys, and waits until the screen is want.
func (d *desk) press(keys, want string) {
	d.t.Helper()
	d.keyboard.WriteString(keys)
	d.await(want, func(screen string) bool { return screen == want })
}

// ask starts a ReadLine.
func (d *desk) ask() {
	go func() {
		text, err := d.ReadLine(testPrompt)
		d.answers <- lineRead{text: text, err: err}
	}()
}

// finish types keys that end the ReadLine, and checks what it gives.
func (d *desk) finish(keys string, want lineRead) {
	d.t.Helper()
	d.keyboard.WriteString(keys)
	got := <-d.answers
	if got != want {
		d.t.Errorf("%q gives %+v, want %+v", keys, got, want)
	}
}
