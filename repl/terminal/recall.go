//go:build !js

package terminal

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/chzyer/readline"
)

// A direction is a step through the history.
type direction int

const (
	older direction = -1
	newer direction = +1
)

// A recall is a walk through a copy of the history. The copy keeps what is
// edited on the way, and its last entry is the line that was being typed.
type recall struct {
	entries []string
	current int
}

func newRecall(history []string) recall {
	return recall{entries: slices.Concat(history, []string{""}), current: len(history)}
}

func (r *recall) has(index int) bool { return 0 <= index && index < len(r.entries) }

// show puts an entry in the line, if there is one at that index.
func (r *recall) show(l line, index int) {
	if !r.has(index) {
		return
	}
	r.entries[r.current] = l.text()
	r.current = index
	l.set(r.entries[index])
}

// A search is Ctrl-R. The line always holds the entry that it has found.
type search struct {
	line    line
	recall  *recall
	query   string
	towards direction
	failing bool

	firstEntry, firstCursor int // where it started
}

func newSearch(l line, r *recall, towards direction) *search {
	r.entries[r.current] = l.text()
	return &search{line: l, recall: r, towards: towards, firstEntry: r.current, firstCursor: l.cursor()}
}

func (s *search) prompt() string {
	if s.failing {
		return "(not found: " + s.query + ") "
	}
	return "(search: " + s.query + ") "
}

// pressInSearch says whether the search has used the key. Any other key ends it, and then does what it does in any line.
func (r *reading) pressInSearch(pressed key) (used bool) {
	s := r.search
	switch pressed.code {
	case keyText:
		s.query += pressed.text
		s.find(s.recall.current)
	case readline.CharBackspace, readline.CharCtrlH:
		s.shorten()
	case readline.CharBckSearch:
		s.findAnother(older)
	case readline.CharFwdSearch:
		s.findAnother(newer)
	case readline.CharBell, readline.CharInterrupt:
		s.goBack()
		r.search = nil
	case readline.CharTab, readline.CharEsc, readline.CharDelete:
		r.search = nil
	default:
		r.search = nil
		return false
	}
	return true
}

// find shows the first entry that holds the query, in any case, from an index on.
func (s *search) find(index int) {
	query := strings.ToLower(s.query)
	for ; s.recall.has(index); index += int(s.towards) {
		before, _, found := strings.Cut(strings.ToLower(s.recall.entries[index]), query)
		repeats := index != s.recall.current && s.recall.entries[index] == s.line.text()
		if found && !repeats {
			s.recall.show(s.line, index)
			s.line.moveTo(utf8.RuneCountInString(before))
			s.failing = false
			return
		}
	}
	s.failing = true
}

func (s *search) findAnother(towards direction) {
	s.towards = towards
	s.find(s.recall.current + int(towards))
}

// shorten takes the last character off the query, and searches again from the start.
func (s *search) shorten() {
	_, size := utf8.DecodeLastRuneInString(s.query)
	s.query = s.query[:len(s.query)-size]
	s.goBack()
	if s.query != "" {
		s.find(s.firstEntry)
	}
}

func (s *search) goBack() {
	s.recall.show(s.line, s.firstEntry)
	s.line.moveTo(s.firstCursor)
	s.failing = false
}
