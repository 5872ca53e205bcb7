package debugger

import (
	"context"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A Record is a write in the past.
type Record struct {
	Step int64 // the first that sees it
	Span source.Span
	lang.Write
}

// When lists the last writes to one cell up to this step, at most keep of them, and counts them all.
func (s *Session) When(ctx context.Context, address lang.Address, keep int) (records []Record, total int, err error) {
	return s.WritesTo(ctx, Target{Cells: lang.Cells{Address: address}}, keep)
}

// WritesTo is When for all the cells that a target stands for at this step.
func (s *Session) WritesTo(ctx context.Context, target Target, keep int) (records []Record, total int, err error) {
	cells, _ := cellsOf(target, s.Current())
	now := s.Step()
	s.jump(beforeStart)
	defer s.jump(now)

	s.OnWrite(func(w lang.Write) {
		if !cells.covers(w.Address) {
			return
		}
		total++
		records = append(records, s.recordOf(w))
		if len(records) > keep {
			records = records[1:]
		}
	})
	defer s.OnWrite(nil)

	status := s.Run(ctx, now, nil)
	if status == machine.Interrupted {
		return nil, 0, lang.ErrInterrupted
	}
	return records, total, nil
}

// recordOf is for a write that is being made.
func (s *Session) recordOf(write lang.Write) Record {
	if write.ByHand.File != nil {
		return Record{Step: s.Step(), Span: write.ByHand, Write: write}
	}
	return Record{Step: s.Step() + 1, Span: s.Span(), Write: write}
}
