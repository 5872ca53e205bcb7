//go:build !js

package terminal

import "time"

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
	now := windowOf(d.out)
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
