//go:build !js

package terminal

import (
	"io"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	"github.com/chzyer/readline"
)

// These tell a terminal whether to send pastes between brackets.
const (
	bracketPastes   = "\x1b[?2004h"
	unbracketPastes = "\x1b[?2004l"
)

// glance is how long the device waits for a key before it looks at the window and the job again.
const glance = 50 * time.Millisecond

// A holder is who has the terminal.
type holder int

const (
	heldByUs    holder = iota
	heldByShell        // from Ctrl-Z until fg
	heldByChild        // during Lend
	heldByNone         // after Close
)

// A device is the terminal itself. While we hold it, it is raw, even when an
// entry runs, so that what is typed ahead is neither echoed twice nor altered.
//
// One goroutine watches it. That one reads only what has already come, so it is
// never left waiting in a read, where it would steal a key from the next holder.
type device struct {
	keyboard    *keyboard
	out         io.Writer
	keys        *keys
	descriptor  int
	cooked, raw *readline.State // as it was found, and as we need it

	resized, resumed notice
	continued        chan os.Signal // the job goes on after a stop
	endings          chan os.Signal // the signals that end the process

	mutex  sync.Mutex // guards what follows, and is held to read the terminal or to change its mode
	holder holder
	window window // as it was last seen
}

func openDevice(in *os.File, out io.Writer) (*device, error) {
	d := &device{
		keyboard:   newKeyboard(in),
		out:        out,
		keys:       newKeys(),
		descriptor: int(in.Fd()),
		resized:    newNotice(),
		resumed:    newNotice(),
		continued:  make(chan os.Signal, 1),
		endings:    make(chan os.Signal, 1),
	}
	d.window, _ = windowOf(out)
	err := d.makeRaw()
	if err != nil {
		return nil, err
	}
	Notify(d.endings, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	notifyOfContinuing(d.continued)
	io.WriteString(out, bracketPastes)
	go d.watch()
	go d.awaitEnding()
	return d, nil
}

func (d *device) makeRaw() (err error) {
	d.cooked, err = readline.MakeRaw(d.descriptor)
	if err != nil {
		return err
	}
	err = d.keyboard.askForSequences()
	if err == nil {
		d.raw, err = readline.GetState(d.descriptor)
	}
	if err != nil {
		_ = readline.Restore(d.descriptor, d.cooked) // the first error says more
	}
	return err
}

// handTo sets the terminal's mode for its next holder. The mutex must be held.
// It ignores errors, which only mean that the terminal is gone.
func (d *device) handTo(next holder) {
	switch {
	case next == heldByUs:
		_ = readline.Restore(d.descriptor, d.raw)
		io.WriteString(d.out, bracketPastes)
	case d.holder == heldByUs:
		io.WriteString(d.out, unbracketPastes)
		_ = readline.Restore(d.descriptor, d.cooked)
	}
	d.holder = next
}

func (d *device) lockAndHandTo(next holder) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.handTo(next)
}

// lend runs work with the terminal in its ordinary mode.
func (d *device) lend(work func()) {
	d.lockAndHandTo(heldByChild)
	defer d.takeBack()
	work()
}

func (d *device) takeBack() {
	take(d.continued) // the child may have stopped the whole job for a while
	d.lockAndHandTo(heldByUs)
}

// suspend gives the terminal to the shell and stops the job. The notice resumed comes when it is ours again.
func (d *device) suspend() {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.holder != heldByUs {
		return
	}
	d.handTo(heldByShell)
	stopJob(d.continued)
}

func (d *device) close() {
	signal.Stop(d.continued)
	signal.Stop(d.endings)
	close(d.endings)
	d.lockAndHandTo(heldByNone)
}

// awaitEnding restores the terminal before a signal ends the process.
func (d *device) awaitEnding() {
	for received := range d.endings {
		d.mutex.Lock()
		forChild := received == syscall.SIGQUIT && d.holder == heldByChild // it is Ctrl-\
		if !forChild {
			d.handTo(heldByNone)
			DieOf(received)
		}
		d.mutex.Unlock()
	}
}

// watch follows the keyboard, the window and the job, until the device is closed or the terminal gone.
func (d *device) watch() {
	for {
		switch d.followJob() {
		case heldByNone:
			return
		case heldByShell, heldByChild:
			time.Sleep(glance)
			continue
		}
		err := d.readKeys()
		if err != nil {
			return
		}
		if d.keys.takeCtrlZ() && d.keyboard.hasJobControl() {
			d.suspend()
		}
		d.followWindow()
	}
}

// followWindow compares sizes, since Windows has no signal for a resize.
func (d *device) followWindow() {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.holder != heldByUs {
		return
	}
	now, _ := windowOf(d.out)
	if now != d.window {
		d.window = now
		d.resized.send()
	}
}

// followJob takes the terminal again once the job is back in the foreground, and says who holds it.
func (d *device) followJob() holder {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	wasStopped := take(d.continued)
	if wasStopped && d.holder == heldByUs { // by a signal from elsewhere, and not by Ctrl-Z
		d.holder = heldByShell
	}
	if d.holder == heldByShell && !d.keyboard.inBackground() {
		d.handTo(heldByUs)
		d.resumed.send()
	}
	return d.holder
}

// readKeys waits a glance for keys, and passes them on.
func (d *device) readKeys() error {
	if !d.keyboard.await(glance) {
		return nil
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.holder != heldByUs || !d.keyboard.await(0) { // the terminal has changed hands during the wait
		return nil
	}
	data, err := d.keyboard.read()
	d.keys.receive(data, err)
	return err
}
