package repl

import (
	"errors"
	"fmt"

	"apsrepl/lang"
)

// A reload is what remains to do once its file, which may stop in the debugger, has run.
type reload struct {
	restore func() // puts the context back as it was before
	later   []lang.Source
}

func (r *REPL) reload(string) error {
	if r.loaded == "" || r.loaded == "-" {
		return mistake{"no file has been loaded", ":load FILE"}
	}
	file, err := lang.OpenFile(r.loaded)
	if err != nil {
		return err
	}
	c, pending := r.context, &reload{}
	first := c.Len() - 1
	for first >= 0 && !(c.Entry(first).Program && c.Entry(first).File.Name() == r.loaded) {
		first--
	}
	if first >= 0 { // else it failed, or was undone
		for i := first + 1; i < c.Len(); i++ {
			pending.later = append(pending.later, c.Entry(i))
		}
		pending.restore, r.reloading = c.Rewind(first), pending
	}
	err = r.start(lang.Source{File: file, Program: true}, false)
	if r.session == nil && err != nil && first >= 0 {
		r.undoReload()
		r.refused = nil
		r.report(err)
		r.remark("nothing has changed")
		return nil
	}
	return err
}

// undoReload gives up the reload in progress, if there is one.
func (r *REPL) undoReload() {
	if r.reloading != nil {
		r.reloading.restore()
		r.reloading = nil
	}
}

// endReload redoes the later entries, unless the file has failed.
func (r *REPL) endReload(fault error) error {
	if fault != nil {
		r.undoReload()
		return fault
	}
	later, kept := r.reloading.later, 0
	for _, src := range later {
		switch err := r.redo(src); {
		case errors.Is(err, lang.ErrInterrupted):
			r.undoReload()
			return err
		case err != nil:
			r.complain(r.errView().Warning(fmt.Sprintf("%s now fails, and is dropped: %s", src.File.Name(), excerpt(src))))
			r.report(err)
		default:
			kept++
		}
	}
	if r.reloading = nil; len(later) == 0 {
		r.remark("reloaded " + r.loaded)
	} else {
		r.remark(fmt.Sprintf("reloaded %s; later entries redone: %d of %d", r.loaded, kept, len(later)))
	}
	return nil
}

// redo runs an entry to its end, with no answer and no stop.
func (r *REPL) redo(src lang.Source) error {
	e, err := r.context.Start(src)
	if err != nil {
		return err
	}
	defer e.Close()
	ctx, done := r.running()
	defer done()
	if e.Run(ctx, lang.End, nil) == lang.Interrupted {
		return lang.ErrInterrupted
	}
	return e.Fault()
}
