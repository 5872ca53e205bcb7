package dap

import (
	"fmt"
	"strconv"
	"strings"

	"apsrepl/lang"
)

// A listing is the rows of a scope, or of a value that is unfolded.
// There may be millions, so each is made when asked for.
type listing struct {
	size      int
	row       func(i int) row
	isIndexed bool // its rows are numbered, and not named
}

// A row is one line of an editor's list of variables.
type row struct {
	name, value, typeName string
	expression            string // what gives its value in the frame, if that is known

	cells      *lang.Cells // what a watch on it covers, or nil
	isWritable bool        // that is one cell

	unfold  func() listing // nil if it has no parts
	indexed int            // how many of those there are, if they are numbered
}

// nameSeparator stands between an address of σ and the name that leads to it.
const nameSeparator = " · "

func (r row) shortName() string {
	short, _, _ := strings.Cut(r.name, nameSeparator)
	return short
}

func (r row) parts() listing {
	if r.unfold == nil {
		return listing{}
	}
	return r.unfold()
}

func listingOf(rows []row) listing {
	return listing{size: len(rows), row: func(i int) row { return rows[i] }}
}

// part is the rows from first up to end.
func (l listing) part(first, end int) listing {
	return listing{size: end - first, isIndexed: l.isIndexed, row: func(i int) row { return l.row(first + i) }}
}

func indexName(i int) string { return fmt.Sprintf("[%d]", i) }

// find gives the index of the row with a name. If that is an index, it tries there first.
func (l listing) find(name string) (int, error) {
	guess, err := strconv.Atoi(strings.Trim(name, "[]"))
	if err == nil && guess >= 0 && guess < l.size && l.row(guess).name == indexName(guess) {
		return guess, nil
	}
	for i := range l.size {
		if l.row(i).name == name {
			return i, nil
		}
	}
	return 0, fmt.Errorf("there is no %.40s here", name)
}

// mostRows is how many an editor gets at once.
const mostRows = 10_000

// inGroups leaves a short listing as it is, and cuts a long one into at most a hundred rows that unfold.
func (l listing) inGroups() listing {
	const mostGroups = 100
	if l.size <= mostRows {
		return l
	}
	groupSize := mostGroups
	for groupSize*mostGroups < l.size {
		groupSize *= mostGroups
	}
	group := func(i int) row {
		first := i * groupSize
		end := min(first+groupSize, l.size)
		name := l.row(first).shortName() + " … " + l.row(end-1).shortName()
		return row{name: name, unfold: func() listing { return l.part(first, end) }}
	}
	return listing{size: (l.size + groupSize - 1) / groupSize, row: group, isIndexed: l.isIndexed}
}
