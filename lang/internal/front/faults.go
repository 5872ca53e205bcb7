package front

// One mistake must not give several errors. So an analysis has one rule: a judgement
// that holds a fault, in itself or in a premise, has no further error of its own.
// In (add y true), y is not declared; true is then let be, and so is the ECHO around it.
//
// A fault is an error, or the use of something that an error has left unsure.

type faults struct {
	count    int
	atStart  []int           // the count when each judgement in progress began, outermost first
	unsure   map[string]bool // the words whose use is a fault, but no new error
	nameless int             // how many declarations have lost their name, and no missing word has been taken for it yet
}

func (f *faults) begin() { f.atStart = append(f.atStart, f.count) }

func (f *faults) end() { f.atStart = f.atStart[:len(f.atStart)-1] }

// Taint counts a fault in the current judgement, and reports nothing.
func (c *Checker) Taint() { c.faults.count++ }

// IsTainted says whether the current judgement holds a fault.
func (c *Checker) IsTainted() bool {
	open := c.faults.atStart
	return len(open) > 0 && c.faults.count > open[len(open)-1]
}

// StartAfresh says that what the current judgement checks next does not rest on what it has checked so far.
func (c *Checker) StartAfresh() {
	if open := c.faults.atStart; len(open) > 0 {
		open[len(open)-1] = c.faults.count
	}
}

// Excuse says that a word may well have been declared, in a part of the text that could not be read.
func (c *Checker) Excuse(word string) {
	if c.faults.unsure == nil {
		c.faults.unsure = map[string]bool{}
	}
	c.faults.unsure[word] = true
}

// ExcuseAny says that something is declared whose name could not be read. It is taken to be the next missing word.
func (c *Checker) ExcuseAny() { c.faults.nameless++ }

// Missing is to be called before the error for a word that names nothing.
// One declaration would mend all its uses, so only the first is an error.
func (c *Checker) Missing(word string) {
	switch {
	case c.faults.unsure[word]:
		c.Taint()
	case c.faults.nameless > 0:
		c.faults.nameless--
		c.Taint()
	}
	c.Excuse(word)
}
