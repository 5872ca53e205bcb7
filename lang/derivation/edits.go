package derivation

import (
	"fmt"

	"apsrepl/lang/vm/machine"
)

// An assignment entered at a stop changes σ by no rule. A tree puts the change between two
// judgements, marks the one at which the run was stopped, and has a note that tells the rest.

// editMark follows the conclusion of that judgement.
const editMark = "†"

// beforeEdit takes in what the run itself has done up to the step of an edit.
func (p *replay) beforeEdit(edit machine.Edit) {
	mark := p.machine.Mark()
	place := "before"
	if mark.Concludes {
		place = "after"
	}
	if !p.caughtUp { // a step may have several
		p.catchUp(mark)
	}
	p.caughtUp = true

	const codeWidth = 60
	note := fmt.Sprintf("%s At step %d, just %s %s, σ was changed by hand and by no rule: %s",
		editMark, edit.Step, place, mark.Judgement.Code(codeWidth/2), edit.Code.Span.Excerpt(codeWidth))
	p.editNotes = append(p.editNotes, note)
}

func (p *replay) catchUp(mark *machine.Mark) {
	if mark.Concludes {
		p.markInnermost()
		p.listen(mark) // so that its conclusion has σ as it was
		return
	}
	p.terms.memories.noteStep(p.stepAt(mark), p.isFolded())
}

// listenAfterEdit is listen for a step that has had its edits.
func (p *replay) listenAfterEdit(mark *machine.Mark) (stop bool) {
	p.caughtUp = false
	p.terms.memories.noteEdit()
	if mark.Concludes { // beforeEdit has heard it
		return p.mustStop()
	}
	stop = p.listen(mark)
	p.markInnermost()
	return stop
}

// markInnermost marks the judgement of this step or, if that is folded away, the one that holds it.
func (p *replay) markInnermost() {
	if node := p.builder.innermost(); node != nil {
		node.hasEditMark = true
	}
}
