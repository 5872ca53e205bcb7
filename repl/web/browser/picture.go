package browser

import (
	"bytes"
	"context"
	"encoding/json"

	"apsrepl/lang"
	"apsrepl/repl/web/page"
)

// A camera decides which picture the page is to show. At a stop it is that step. At rest it
// is the end of the last entry, even one that failed, until something else changes the context.
type camera struct {
	ending   *page.Run // of an entry that has ended since the last picture
	lastJSON []byte    // of the stop or of the context, when the prompt last waited
}

func (t *Tab) telling() page.Telling {
	return page.Telling{Language: t.session.Language(), System: t.session.System(), View: t.hooks.View()}
}

// NoteEnding takes the picture of an entry at its end. A failed one is about to be undone.
func (t *Tab) NoteEnding(e *lang.Evaluation) {
	t.camera.ending = nil
	if len(t.waiting) > 0 { // nobody would see it
		return
	}
	t.camera.ending = page.AtEnd(t.telling(), e)
}

// newPicture is the picture of the moment, or nil if the page has it already.
func (t *Tab) newPicture() json.RawMessage {
	defer func() { t.camera.ending = nil }()
	if t.session.Stopped() {
		return t.pictureAtStop()
	}
	return t.pictureAtRest()
}

// replaceLast says whether a picture differs from the last one, whose place it takes.
func (c *camera) replaceLast(picture []byte) (changed bool) {
	old := c.lastJSON
	c.lastJSON = picture
	return !bytes.Equal(picture, old)
}

func (t *Tab) pictureAtRest() json.RawMessage {
	picture := encode(page.AtRest(t.telling(), t.session.State()))
	changed := t.camera.replaceLast(picture)
	switch {
	case t.camera.ending != nil:
		return encode(t.camera.ending)
	case changed:
		return picture
	default:
		return nil
	}
}

func (t *Tab) pictureAtStop() (picture json.RawMessage) {
	err := t.session.RecordLast(func(_ context.Context, e *lang.Evaluation) error {
		run := page.AtStep(t.telling(), e, t.hooks.Changes())
		changed := t.camera.replaceLast(encode(run))
		if changed { // only then is the tree worth a replay
			run.Tree = page.ShortTree(e)
			picture = encode(run)
		}
		return nil
	})
	t.hooks.ReportError(err)
	return picture
}

// sendTree replays a long run to find the derivation of its stop. It gives up as soon as the user wants anything else.
func (t *Tab) sendTree() {
	if !t.session.Stopped() || len(t.waiting) > 0 {
		return
	}
	t.inBackgroundWork = true
	defer func() { t.inBackgroundWork = false }()
	_ = t.session.RecordLast(func(ctx context.Context, e *lang.Evaluation) error { // if it gives up, the page asks again
		tree, err := page.TreeAtStep(ctx, e)
		if err == nil {
			t.send(Reply{Tree: tree})
		}
		return err
	})
}

// encode cannot fail, since a Run holds only numbers, texts and lists.
func encode(run *page.Run) json.RawMessage {
	data, err := json.Marshal(run)
	if err != nil {
		panic(err)
	}
	return data
}
