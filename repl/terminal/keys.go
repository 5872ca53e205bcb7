//go:build !js

package terminal

import (
	"bytes"
	"slices"
	"sync"

	"github.com/chzyer/readline"
)

// keys holds what the terminal has sent until a line is awaited. While an
// entry runs, it picks Ctrl-C and Ctrl-Z out, since they cannot wait.
type keys struct {
	arrived notice

	mutex     sync.Mutex // guards all that follows
	pending   []byte     // read from the terminal, and not yet decoded
	ended     bool       // the terminal gives no more
	pasting   bool       // inside a bracketed paste
	pasted    int        // how many of the pending bytes came as a paste without brackets
	afterCR   bool       // so that CRLF is one line end
	interrupt func()     // set while an entry runs
}

func newKeys() *keys { return &keys{arrived: newNotice()} }

// receive takes the result of one read of the terminal.
func (k *keys) receive(data []byte, err error) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	k.pending = append(k.pending, data...)
	lines := bytes.FieldsFunc(data, isLineEnd)
	if len(lines) > 1 { // nobody types two lines at once
		k.pasted = len(k.pending)
	}
	k.ended = err != nil
	k.checkInterrupt()
	k.arrived.send()
}

// next gives the next key, or keyNone if none is complete. It never waits.
func (k *keys) next() (found key, ended bool) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	for {
		found, used := k.decode()
		if used == 0 {
			return key{}, k.ended
		}
		found.pasted = k.inPaste()
		k.drop(used)
		if found.code != keyNone {
			return found, false
		}
	}
}

func (k *keys) inPaste() bool { return k.pasting || k.pasted > 0 }

func (k *keys) drop(count int) {
	k.pending = k.pending[count:]
	k.pasted = max(0, k.pasted-count)
}

// lineWaits says whether a whole line has already come.
func (k *keys) lineWaits() bool {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	waiting := k.pending
	if k.afterCR {
		waiting = bytes.TrimPrefix(waiting, []byte("\n"))
	}
	return bytes.ContainsFunc(waiting, isLineEnd)
}

// escapeWaits says whether the last key was Escape, which may yet start a sequence.
func (k *keys) escapeWaits() bool {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	return string(k.pending) == escape
}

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
	_, after, pressed := bytes.Cut(k.pending, []byte{readline.CharInterrupt})
	if pressed {
		k.pending = after
	}
	if pressed || k.ended {
		k.pasting = false
		k.pasted = 0
		k.interrupt()
	}
}

// takeCtrlZ removes a Ctrl-Z that has come while an entry runs, and says whether there was one.
func (k *keys) takeCtrlZ() bool {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if k.interrupt == nil {
		return false
	}
	at := bytes.LastIndexByte(k.pending, readline.CharCtrlZ)
	if at < 0 || bytes.Contains(k.pending[at:], []byte(pasteEnd)) { // old DOS files end with one
		return false
	}
	k.pending = slices.Delete(k.pending, at, at+1)
	k.pasted = min(k.pasted, len(k.pending))
	return true
}
