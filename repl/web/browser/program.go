package browser

// The session follows the editor's program, which comes with every request. So no request depends on an earlier
// one, which Stop may have dropped, or which an earlier Worker has taken.

// takeProgram notes what the editor holds now.
func (t *Tab) takeProgram(program Program) {
	t.files.program = program
	t.files.marginIsCopied = false
	t.files.contents[program.Name] = program.Text
	t.followProgram()
	if !t.files.isEditedSinceLoad() {
		t.copyMarginToSession(program.Name)
	}
}

// followProgram gives the session the program's style, and rids it of what was set for another program.
func (t *Tab) followProgram() {
	if t.hooks.InLesson() { // it has a style of its own, after which the program's must be set again
		t.style = Style{}
		return
	}
	program := t.files.program
	if program.Serial != t.serial {
		t.serial = program.Serial
		t.leave()
		t.session.DeleteAll()
		t.hooks.ResetOptions()
		t.style = Style{}
	}
	if program.Style != t.style { // the page repeats the old one until it hears of a :set, which must not be undone
		t.style = program.Style
		t.hooks.SetStyle(program.Style)
	}
}
