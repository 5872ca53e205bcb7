package engine

import (
	"apsrepl/lang/browserstack"
	"apsrepl/lang/vm/machine"
)

// A run spends its time on a little code, and mostly nobody watches. So once a site is hot, its rules are compiled
// again for just that code (inline.go). That shortcut derives the whole judgement in one go, with no frames.
// It counts the steps that it passes over. At an error, or if it takes long, it is given up, and the frames
// go the long way. There is nothing to undo, since a rule makes a new σ and leaves the old one as it was.

// hotVisits is those of a site after which compiling it pays. Tests make it 0.
var hotVisits = 2000

const (
	longestShortcut = 1 << 16 // in steps
	windowSlots     = 1 << 14 // of all the shortcuts in progress
)

// giveUp ends the shortcut in progress, as an error would.
func (r *Run) giveUp() bool {
	r.fault = &Fault{}
	return false
}

// mayTakeShortcut says whether a premise is hot, and nobody would see its steps.
func (r *Run) mayTakeShortcut(at *site, f *frame, in *instruction) bool {
	isWatched := r.step < r.slowUntil || r.Explains || r.OnChange != nil
	if isWatched || at.code == nil || in.continues || r.untilPoll <= 0 {
		return false
	}
	at.visits++
	isNearLimit := len(r.calls)+longestShortcut > machine.MaxDepth || len(r.frames)+longestShortcut > mostFrames
	return at.visits > hotVisits && len(r.frames) > at.retryDepth && !f.holdsOutermost() && !isNearLimit
}

// takeShortcut derives a premise of the top frame, unless it gives up.
func (r *Run) takeShortcut(at *site, f *frame, in *instruction, s slots) bool {
	if r.windows == nil {
		r.windows = make(slots, windowSlots)
	}
	start := r.step
	r.deadline = min(start+longestShortcut, r.pause-1)
	move(r.windows, s, in.from)
	if !r.follow(at, r.windows) || r.fault != nil || r.step > r.deadline {
		if r.step >= r.pause {
			r.slowUntil = r.pause
		} else {
			at.retryDepth = len(r.frames) + len(r.frames)/16 // deeper in a recursion, there may be less left to do
		}
		r.step = start
		r.fault = nil
		r.unset = nil
		return false
	}

	found := r.windows[len(in.from):][:len(in.premise.Found)]
	copy(s[in.found:], found)
	if r.remembers(f, in) {
		r.remember(f, in)
		r.kept = append(r.kept, found...)
	}
	if r.holding == 0 {
		r.flush(found)
	}
	r.untilPoll -= int(r.step - start)
	r.opened = 0
	return true
}

// follow runs the shortcut of a site in a window that holds what is given.
func (r *Run) follow(at *site, window slots) bool {
	browserstack.Empty()
	if at.code == nil {
		return false
	}
	if at.shortcut == nil {
		at.shortcut = at.newShortcut()
	}
	isLong := r.step > r.deadline || r.untilPoll < -longestShortcut
	hasRoom := at.shortcut.layout.size+r.system.mostSlots <= len(window)
	return !isLong && hasRoom && at.shortcut.derive(r, window)
}

// newShortcut is for a window of slots that starts with what is given, and then has the results.
func (at *site) newShortcut() *inlining {
	own, all := newLayout(len(at.relation.Given) + len(at.relation.Found))
	given := all[:len(at.relation.Given)]
	given[at.relation.Subject] = always(at.code)
	return inlineSite(at, own, given, all[len(given):])
}
