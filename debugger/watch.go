package debugger

import (
	"context"

	"apsrepl/lang"
)

// Watch adds a watch on a cell of c's σ. An object's own address stands for all its fields.
func (d *Debugger) Watch(c *lang.Context, text string, address lang.Address) *Point {
	return d.add(&Point{Kind: Watch, Text: text, Address: address, context: c})
}

func (p *Point) isWatchIn(c *lang.Context) bool { return p.Kind == Watch && p.context == c }

// covers says whether a write at one address concerns whoever watches the other.
func covers(watched, written lang.Address) bool {
	return watched.At == written.At && (watched.Field == "" || watched.Field == written.Field)
}

// Sweep marks the watches whose cell is no longer in c's σ, between two entries, and
// lists those that no stop has told of. They stay until the next evaluation, since the last can be reopened.
func (d *Debugger) Sweep(c *lang.Context) []*Point {
	var untold []*Point
	for _, p := range d.points {
		if !p.isWatchIn(c) || p.Freed {
			continue
		}
		_, live, _ := c.State().Find(p.Address.At)
		p.Freed = !live
		if p.Freed && !p.toldFreed {
			untold = append(untold, p)
		}
	}
	return untold
}

// A Record is a write in the past.
type Record struct {
	Step int64 // the first that sees it
	Span lang.Span
	lang.Write
}

// When lists the last writes to a cell up to this step, at most keep of them, and counts them all.
func (s *Session) When(ctx context.Context, address lang.Address, keep int) (records []Record, total int, err error) {
	now := s.Step()
	s.jump(beforeStart)
	defer s.jump(now)

	s.OnWrite(func(w lang.Write) {
		if !covers(address, w.Address) {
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
	if status == lang.Interrupted {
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
