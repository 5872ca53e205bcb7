package syntax

import (
	"math"
	"slices"

	"apsrepl/lang/internal/source"
)

// doubts is the parts of a text that a syntax error may have made the Outline misread.
// They are read and checked all the same, but what looks wrong there is not reported.
type doubts struct {
	spans       []source.Span
	bracketsAt  int  // the index of the first token that a missing or extra bracket may put in the wrong block
	lacksOpener bool // so any error before the bracket that closes nothing may be the cause
	lostAt      int  // the index of the first token of which nothing is sure
}

const nowhere = math.MaxInt

func noDoubts() doubts { return doubts{bracketsAt: nowhere, lostAt: nowhere} }

// Doubts says whether an error at a place may be a mere consequence of a syntax error.
func (o *Outline) Doubts(at source.Span) bool {
	from := o.Token(min(o.doubts.bracketsAt, o.doubts.lostAt))
	if from.Exists() && at.Start >= from.token().Start {
		return true
	}
	holds := func(span source.Span) bool { return span.Start <= at.Start && at.Start < span.End }
	return slices.ContainsFunc(o.doubts.spans, holds)
}

func (o *Outline) doubt(span source.Span) { o.doubts.spans = append(o.doubts.spans, span) }

// GiveUpAt says that from a token on, it is unknown which construct the text is in.
func (o *Outline) GiveUpAt(token Token) { o.doubts.lostAt = min(o.doubts.lostAt, o.indexOf(token)) }

// doubtUnbalanced finds the first block that a missing or an extra bracket may belong to.
// The brackets around a whole text are no such block, since they end no scope.
func (o *Outline) doubtUnbalanced(brackets matching) {
	isUnclosed := func(p pair) bool { return !o.isClosed(p) }
	hasUnclosed := slices.ContainsFunc(brackets.pairs, isUnclosed)
	o.doubts.lacksOpener = len(brackets.strays) > o.count(o.lexicon.AlsoOpens)
	if !hasUnclosed && !o.doubts.lacksOpener {
		return
	}
	o.doubts.bracketsAt = len(o.tokens)
	if o.doubts.lacksOpener {
		o.doubts.bracketsAt = brackets.strays[0]
	}
	for _, each := range brackets.pairs {
		tookLastCloser := each.closer == len(o.tokens)-1
		switch {
		case each.opener == 0:
			o.doubts.bracketsAt = min(o.doubts.bracketsAt, each.closer)
		case !hasUnclosed || isUnclosed(each) || tookLastCloser:
			o.doubts.bracketsAt = min(o.doubts.bracketsAt, each.opener)
		}
	}
}

func (o *Outline) count(word string) int {
	count := 0
	for _, token := range o.tokens {
		if token.Text == word {
			count++
		}
	}
	return count
}

// mayFollowFrom says whether a stop may have the same cause as the one before it.
func (o *Outline) mayFollowFrom(s, previous stop) bool {
	switch {
	case s.index <= previous.index+1:
		return true
	case previous.index >= o.doubts.lostAt:
		return true
	case o.isInOddBlockOf(previous, s):
		return true
	case o.doubts.lacksOpener || o.reach(previous) >= o.doubts.bracketsAt:
		return o.isAtBracket(s) || !o.isInCommand(s)
	default:
		return false
	}
}

// reach is the index at which the command of a stop ends.
func (o *Outline) reach(s stop) int {
	if s.at == nil {
		return s.index
	}
	return s.at.command.end
}

// isInCommand says whether a stop is in something that starts as a command does.
func (o *Outline) isInCommand(s stop) bool {
	return s.at != nil && o.looksLikeCommand(s.at.command.first)
}

// isInOddBlockOf says whether the command of outer has inner in brackets that may not be meant as a block.
func (o *Outline) isInOddBlockOf(inner, outer stop) bool {
	if inner.at == nil || outer.at == nil {
		return false
	}
	return inner.at.command.first > outer.at.command.first && !o.isInCommand(inner)
}

func (o *Outline) isAtBracket(s stop) bool {
	token := o.Token(s.index)
	return !token.Exists() || token.Is(o.lexicon.Open, o.lexicon.Close) || token.Follows(o.lexicon.Open, o.lexicon.Close)
}
