package term

import "iter"

// A table is a persistent array of terms, at first all nil. It is a tree of pages, in which
// a write copies only the pages on the way to its cell.
type table struct {
	root  *page
	shift int // how many bits of an index the pages under the root take
}

const (
	pageBits = 3
	pageSize = 1 << pageBits
)

// A page holds terms at the bottom of the tree, and other pages above it.
type page [pageSize]Term

func (*page) Form() *Form { return OpaqueForm }

func slotOf(index int64, shift int) int64 { return index >> shift % pageSize }

func (t table) covers(index int64) bool { return index>>t.shift < pageSize }

func (t table) get(index int64) Term {
	if !t.covers(index) {
		return nil
	}
	p := t.root
	for shift := t.shift; p != nil; shift -= pageBits {
		if shift == 0 {
			return p[slotOf(index, 0)]
		}
		p, _ = p[slotOf(index, shift)].(*page)
	}
	return nil
}

func (t table) set(index int64, value Term) table {
	for !t.covers(index) {
		if t.root != nil {
			t.root = &page{t.root}
		}
		t.shift += pageBits
	}
	t.root = t.root.set(index, t.shift, value)
	return t
}

// set gives nil for a page that is left empty, so that freed cells take no room.
func (p *page) set(index int64, shift int, value Term) *page {
	copied := new(page)
	if p != nil {
		*copied = *p
	}
	slot := &copied[slotOf(index, shift)]
	if shift == 0 {
		*slot = value
	} else {
		below, _ := (*slot).(*page)
		below = below.set(index, shift-pageBits, value)
		*slot = nil
		if below != nil {
			*slot = below
		}
	}
	if value == nil && *copied == (page{}) {
		return nil
	}
	return copied
}

// between yields the cells that are not nil, from index first up to end.
func (t table) between(first, end int64) iter.Seq2[int64, Term] {
	return func(yield func(int64, Term) bool) { t.root.visit(0, t.shift, first, end, yield) }
}

// visit is for a page whose cells start at index start.
func (p *page) visit(start int64, shift int, first, end int64, yield func(int64, Term) bool) (more bool) {
	if p == nil {
		return true
	}
	for i, slot := range p {
		from := start + int64(i)<<shift
		if slot == nil || from >= end || from+1<<shift <= first {
			continue
		}
		if shift == 0 {
			more = yield(from, slot)
		} else {
			more = slot.(*page).visit(from, shift-pageBits, first, end, yield)
		}
		if !more {
			return false
		}
	}
	return true
}

// differences calls found for each index at which two tables may differ. It passes over the pages that they share.
func (t table) differences(other table, found func(index int64)) {
	for t.shift < other.shift {
		t = table{root: &page{t.root}, shift: t.shift + pageBits}
	}
	for other.shift < t.shift {
		other = table{root: &page{other.root}, shift: other.shift + pageBits}
	}
	t.root.differences(other.root, 0, t.shift, found)
}

func (p *page) differences(other *page, start int64, shift int, found func(int64)) {
	if p == other {
		return
	}
	var mine, theirs page
	if p != nil {
		mine = *p
	}
	if other != nil {
		theirs = *other
	}
	for i := range pageSize {
		from := start + int64(i)<<shift
		if shift > 0 {
			below, _ := mine[i].(*page)
			otherBelow, _ := theirs[i].(*page)
			below.differences(otherBelow, from, shift-pageBits, found)
		} else if mine[i] != theirs[i] {
			found(from)
		}
	}
}
