package front

// One mistake must not give several errors. So an analysis has one rule: once a fault is
// found in a judgement or in one of its premises, that judgement reports nothing more.
// In ECHO (add y true), y is not declared; neither the application nor the ECHO says more.
//
// A fault is an error, or the use of a name whose type an error has left unknown.
// A judgement in which one is found is tainted, and so is such a name.

type faults struct {
	count    int
	atStart  []int           // the count when each judgement in progress began, from that of the whole text
	excused  map[string]bool // the words whose use is a fault, but no new error
	nameless int             // how many declarations have lost their name, and no missing word has been taken for it yet
}

// Begin starts a judgement. One that reports no error of its own need not be begun.
func (c *Checker) Begin() { c.faults.atStart = append(c.faults.atStart, c.faults.count) }

// End ends the current one.
func (c *Checker) End() { c.faults.atStart = c.faults.atStart[:len(c.faults.atStart)-1] }

// Taint counts a fault in the current judgement, and reports nothing.
func (c *Checker) Taint() { c.faults.count++ }

// IsTainted says whether the current judgement holds a fault.
func (c *Checker) IsTainted() bool { return c.faults.count > c.faults.atStart[len(c.faults.atStart)-1] }

// StartAfresh says that what the current judgement checks next does not rest on what it has checked so far.
func (c *Checker) StartAfresh() { c.faults.atStart[len(c.faults.atStart)-1] = c.faults.count }

// Excuse says that a word may well have been declared, in a part of the text that could not be read.
func (c *Checker) Excuse(word string) {
	if c.faults.excused == nil {
		c.faults.excused = map[string]bool{}
	}
	c.faults.excused[word] = true
}

// ExcuseNextUndeclared says that something is declared whose name could not be read.
func (c *Checker) ExcuseNextUndeclared() { c.faults.nameless++ }

// NoteUndeclared is to be called before the error for a word that names nothing, which it may silence.
// One declaration would mend all its uses, so only the first is reported.
func (c *Checker) NoteUndeclared(word string) {
	switch {
	case c.faults.excused[word]:
		c.Taint()
	case c.faults.nameless > 0:
		c.faults.nameless--
		c.Taint()
	}
	c.Excuse(word)
}
