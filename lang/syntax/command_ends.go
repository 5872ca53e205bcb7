package syntax

// Where a command ends, in a text that may lack a ; or have one too many.

// endOfCommand is the index of the ; after the command at first or, if that is missing, of the next command.
func (o *Outline) endOfCommand(first, limit int) int {
	for i := first; i < limit; i++ {
		token := o.tokens[i]
		if token.Text == ";" || (i > first && o.lexicon.StartsCommand(o.Token(i))) {
			return i
		}
		if closer, opensGroup := o.closerOfIndex[i]; opensGroup {
			i = closer
		}
	}
	return limit
}

// isSeparated says whether a command has a ; after it, or needs none.
func (o *Outline) isSeparated(at setting) bool {
	return at.command.end == at.sequence.end || o.tokens[at.command.end].Text == ";"
}

func (o *Outline) nextCommand(at setting) int {
	if o.isSeparated(at) {
		return at.command.end + 1
	}
	return at.command.end
}

// leavesDebris says whether what follows a broken command is the rest of it, as in ECHO (add 1; 2).
func (o *Outline) leavesDebris(at setting, stop int, isDebris bool) bool {
	if !o.isSeparated(at) {
		return true
	}
	isCutShort := stop == at.command.end || len(o.lexicon.unclosed(o.Fold(at.command))) > 0
	return (isCutShort || isDebris) && !o.looksLikeCommand(o.nextCommand(at))
}

// looksLikeCommand says whether a command seems to start at index, perhaps with a misspelt keyword.
func (o *Outline) looksLikeCommand(index int) bool {
	first := o.Token(index)
	isWord := first.IsName() || first.IsKeyword()
	return o.lexicon.StartsCommand(first) || (isWord && o.startsLine(index))
}

func (o *Outline) startsLine(index int) bool {
	token := o.Token(index)
	return token.IsFirst() || token.Previous().In(o.File).Line() < token.In(o.File).Line()
}
