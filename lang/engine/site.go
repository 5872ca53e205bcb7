package engine

import "apsrepl/lang/term"

// A site is some code of a text as the subject of a relation. Code never changes, so it is matched with each rule only once.
type site struct {
	relation *Relation
	*choice
	tries []try
	other *site // of the same code, under another relation

	code       term.Term // nil for code that a rule has made
	visits     int
	shortcut   *inlining
	retryDepth int // up to this many frames, a shortcut from here would be given up
}

// A try is a rule that fits the code of a site, and what it has found there.
type try struct {
	*Rule
	start   int         // the first instruction that is left to do
	letters []term.Term // the slots that follow what is given
}

// siteOf finds or makes one.
func (relation *Relation) siteOf(code term.Term) *site {
	place := term.PlaceOf(code)
	if place == nil || relation.Typing { // typing comes by only once
		return &relation.choiceFor(code).anywhere
	}
	first, _ := place.Site.(*site)
	for known := first; known != nil; known = known.other {
		if known.relation == relation {
			return known
		}
	}

	made := &site{relation: relation, choice: relation.choiceFor(code), code: code, other: first}
	for _, rule := range made.rules {
		s := make(slots, rule.fixedSlots)
		s[relation.Subject] = code
		if fits(&Run{}, rule.code[:rule.fixed], s) {
			made.tries = append(made.tries, try{Rule: rule, start: rule.fixed, letters: s[len(relation.Given):]})
		}
	}
	place.Site = made
	return made
}
