package terminal

import (
	"bytes"
	"io"
	"sync"

	"github.com/chzyer/readline"
)

const (
	ctrlC   = readline.CharInterrupt
	editKey = readline.CharBell // Ctrl-G
)

// keys stands between the terminal and readline, and gives it one key at a
// time. What readline does badly or not at all becomes an edit: it is queued,
// and readline is sent Ctrl-G, which does nothing but call its listener.
type keys struct {
	complete, suspend edit // for Tab and Ctrl-Z

	mutex     sync.Mutex // guards all that follows
	arrived   *sync.Cond
	pending   []byte // read from the terminal, and not yet by readline
	ended     bool   // the terminal gives no more
	pasting   bool   // inside a bracketed paste
	pasted    int    // how many of the pending bytes came as a paste without brackets
	afterCR   bool   // so that CRLF is one line end
	interrupt func() // set while an entry runs
	edits     []edit
}

func newKeys(complete, suspend edit) *keys {
	k := &keys{complete: complete, suspend: suspend}
	k.arrived = sync.NewCond(&k.mutex)
	return k
}

// pump reads the terminal all the time, so that Ctrl-C is seen while an entry runs.
func (k *keys) pump(in io.Reader) {
	const bufferSize = 1 << 16
	buffer := make([]byte, bufferSize)
	for {
		n, err := in.Read(buffer)
		k.receive(buffer[:n], err)
		if err != nil {
			return
		}
	}
}

// receive takes the result of one read of the terminal.
func (k *keys) receive(data []byte, err error) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	k.pending = append(k.pending, data...)
	if lines := bytes.FieldsFunc(data, isLineEnd); len(lines) > 1 { // nobody types two lines at once
		k.pasted = len(k.pending)
	}
	k.ended = err != nil
	k.checkInterrupt()
	k.arrived.Signal()
}

func isLineEnd(r rune) bool { return r == '\r' || r == '\n' }

// onInterrupt has Ctrl-C call f, until it is called with nil.
func (k *keys) onInterrupt(f func()) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	k.interrupt = f
	k.checkInterrupt()
}

// checkInterrupt interrupts the entry that runs, at Ctrl-C or when the terminal
// is gone. It also drops what was typed ahead of Ctrl-C, as a terminal does.
func (k *keys) checkInterrupt() {
	if k.interrupt == nil {
		return
	}
	_, after, pressed := bytes.Cut(k.pending, []byte{ctrlC})
	if pressed {
		k.pending = after
	}
	if pressed || k.ended {
		k.pasting = false
		k.pasted = 0
		k.interrupt()
	}
}

// Read gives readline the next key, and waits for one if need be.
func (k *keys) Read(p []byte) (int, error) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	for {
		key, used := k.decode()
		k.pending = k.pending[used:]
		k.pasted = max(0, k.pasted-used)
		switch {
		case key != noKey:
			return copy(p, key), nil
		case used > 0:
			continue
		case k.ended:
			return 0, io.EOF
		}
		k.arrived.Wait()
	}
}

func (k *keys) Close() error { return nil }

// queue keeps an edit, and gives the key that has readline ask for it.
func (k *keys) queue(e edit) string {
	k.edits = append(k.edits, e)
	return string(rune(editKey))
}

// nextEdit is the edit that goes with the Ctrl-G that readline has just read.
func (k *keys) nextEdit() edit {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if len(k.edits) == 0 {
		return nil
	}
	e := k.edits[0]
	k.edits = k.edits[1:]
	return e
}
