package syntax

import (
	"math"
	"slices"

	"apsrepl/lang/source"
)

// doubts is the parts of a text that a syntax error may have made the Outline misread.
// They are read and checked all the same, but what looks wrong there is not reported.
type doubts struct {
	spans []source.Span

	// Indexes of tokens, or nowhere.
	misnestedFrom  int // a missing or an extra bracket may put those from here on in the wrong block
	unreadableFrom int // it is unknown which construct they are in

	lacksOpener   bool // some bracket closes nothing, and any error before it may be why
	mayLackCloser bool // a block may have taken the closer of what AlsoOpens starts
}

const nowhere = math.MaxInt

func noDoubts() doubts { return doubts{misnestedFrom: nowhere, unreadableFrom: nowhere} }

// Doubts says whether an error at a place may be a mere consequence of a syntax error.
func (o *Outline) Doubts(at source.Span) bool {
	from := o.Token(min(o.doubts.misnestedFrom, o.doubts.unreadableFrom))
	if from.Exists() && at.Start >= from.token().Start {
		return true
	}
	holds := func(span source.Span) bool { return span.Start <= at.Start && at.Start < span.End }
	return slices.ContainsFunc(o.doubts.spans, holds)
}

func (o *Outline) doubt(span source.Span) { o.doubts.spans = append(o.doubts.spans, span) }

// GiveUpAt says that from a token on, it is unknown which construct the text is in.
func (o *Outline) GiveUpAt(token Token) {
	o.doubts.unreadableFrom = min(o.doubts.unreadableFrom, o.indexOf(token))
}

// doubtUnbalanced finds the first block that a missing or an extra bracket may belong to.
func (o *Outline) doubtUnbalanced(brackets matching) {
	spareClosers := len(brackets.strays) - o.count(o.lexicon.AlsoOpens)
	o.doubts.lacksOpener = spareClosers > 0
	o.doubts.mayLackCloser = spareClosers < 0
	if o.doubts.lacksOpener {
		o.doubtMissingOpener(brackets)
	}
	if slices.ContainsFunc(brackets.pairs, o.isUnclosed) {
		o.doubtMissingCloser(brackets)
	}
}

// doubtMissingOpener is for a text such as IF b [ ECHO 1 ] ECHO 2 ]. Any block may have ended too soon.
func (o *Outline) doubtMissingOpener(brackets matching) {
	o.doubtNestingFrom(brackets.strays[0])
	for _, each := range brackets.pairs {
		o.doubtBlock(each)
	}
}

// doubtMissingCloser is for a text such as [ WHILE b [ ECHO 1; ECHO 2 ].
// The block at fault is unclosed, or has taken the last closer.
func (o *Outline) doubtMissingCloser(brackets matching) {
	for _, each := range brackets.pairs {
		if each.closer >= len(o.tokens)-1 {
			o.doubtBlock(each)
		}
	}
}

func (o *Outline) doubtBlock(block pair) {
	if block.opener == 0 { // the brackets around a whole text end no scope
		o.doubtNestingFrom(block.closer)
	} else {
		o.doubtNestingFrom(block.opener)
	}
}

func (o *Outline) doubtNestingFrom(index int) {
	o.doubts.misnestedFrom = min(o.doubts.misnestedFrom, index)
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
func (o *Outline) mayFollowFrom(s, previous failedParse) bool {
	switch {
	case s.index <= previous.index+1:
		return true
	case previous.index >= o.doubts.unreadableFrom:
		return o.isAtBracket(s) || !o.isInCommand(s) || s.at.sequence.first <= o.doubts.unreadableFrom
	case previous.isInsideCommandOf(s) && !o.isInCommand(previous): // its brackets may not be meant as a block
		return true
	case previous.isInsideCommandOf(s) && o.doubts.mayLackCloser:
		return o.isAtBracket(s)
	case o.doubts.lacksOpener || o.reach(previous) >= o.doubts.misnestedFrom:
		return o.isAtBracket(s) || !o.isInCommand(s)
	default:
		return false
	}
}

// reach is the index at which the command of a stop ends.
func (o *Outline) reach(s failedParse) int {
	if s.at == nil {
		return s.index
	}
	return s.at.command.end
}

// isInCommand says whether a stop is in something that starts as a command does.
func (o *Outline) isInCommand(s failedParse) bool {
	return s.at != nil && o.looksLikeCommand(s.at.command.first)
}

// isInsideCommandOf says whether s is in one of the blocks of the command in which outer stops.
func (s failedParse) isInsideCommandOf(outer failedParse) bool {
	if s.at == nil || outer.at == nil {
		return false
	}
	return outer.at.command.first < s.at.command.first && s.at.command.first < outer.at.command.end
}

func (o *Outline) isAtBracket(s failedParse) bool {
	token := o.Token(s.index)
	return !token.Exists() || token.Is(o.lexicon.Open, o.lexicon.Close) || token.Follows(o.lexicon.Open, o.lexicon.Close)
}
