//go:build !js

package terminal

import (
	"strings"
	"unicode/utf8"

	"github.com/chzyer/readline"
)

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

// A searchOutcome is what a key has done to a search.
type searchOutcome int

const (
	searchGoesOn    searchOutcome = iota
	searchEnds                    // and the key has done its work
	searchPassesKey               // it ends, and the key then does what it does in any line
)

func (s *search) press(pressed key) searchOutcome {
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
		return searchEnds
	case readline.CharTab, readline.CharEsc, readline.CharDelete:
		return searchEnds
	default:
		return searchPassesKey
	}
	return searchGoesOn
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
