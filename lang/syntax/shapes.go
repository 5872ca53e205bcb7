package syntax

import (
	"reflect"
	"slices"
)

// The grammar cannot tell one name from another, or one number from another. So SET i (add i 1)
// and SET s (mul s 2) have one shape, and one concrete tree but for the words in it.
//
// participle is slow, and programs repeat few shapes. So each shape is parsed once. For the next
// command of that shape, the same tree is given again with the new words written over the old.

// A mould is the concrete tree of a shape.
type mould[G any] struct {
	tree  *G
	words []*Word // the fields of tree that hold a word; nil until the shape comes again
	inUse bool    // its command is still being read, so one in its blocks must not overwrite it
}

// Few long commands come twice, and few programs have many shapes.
const (
	longestShape = 200 // in tokens
	mostShapes   = 2000
)

// parse gives the tree of a command and noStop, or else nil and the index at which the parse stops.
func (c *CommandParser[G]) parse(tokens []Token) (m *mould[G], stop int) {
	c.shape = c.parser.appendShape(c.shape[:0], tokens)
	m, isKnown := c.moulds[string(c.shape)]
	if isKnown && !m.inUse {
		m.fill(tokens)
		return m, noStop
	}
	if stop, isRefused := c.refused[string(c.shape)]; isRefused {
		return nil, stop
	}
	tree, stop := c.parser.Read(tokens)
	isWorthKeeping := len(tokens) <= longestShape && len(c.moulds)+len(c.refused) < mostShapes
	if tree == nil {
		if isWorthKeeping {
			c.refused[string(c.shape)] = stop
		}
		return nil, stop
	}
	m = &mould[G]{tree: tree}
	if isWorthKeeping && !isKnown {
		c.moulds[string(c.shape)] = m
	}
	return m, noStop
}

// rememberingStops is stopIn, but parses each shape once: two mistakes of a kind raise the same questions.
func (p *Parser[G]) rememberingStops() func([]Token) int {
	stops := map[string]int{}
	return func(tokens []Token) int {
		shape := string(p.appendShape(nil, tokens))
		stop, isKnown := stops[shape]
		if !isKnown {
			stop = p.stopIn(tokens)
			stops[shape] = stop
		}
		return stop
	}
}

// appendShape writes down all that the grammar can see of tokens.
func (p *Parser[G]) appendShape(shape []byte, tokens []Token) []byte {
	for i, token := range tokens {
		shape = append(shape, byte(p.typeOf(CursorAt(tokens, i))))
		isAnyName := token.Kind == Name && !slices.Contains(p.Lexicon.Particles, token.Text)
		if !isAnyName && token.Kind != Number {
			shape = append(shape, token.Text...)
		}
		shape = append(shape, ' ')
	}
	return shape
}

// fill writes tokens over the words of the tree.
func (m *mould[G]) fill(tokens []Token) {
	if m.words == nil {
		m.words = wordsIn(reflect.ValueOf(m.tree))
	}
	for _, word := range m.words {
		token := tokens[indexOfWord(word.Pos)]
		word.Value = token.Text
		word.Pos.Offset = token.Start
	}
}

// wordsIn finds the words of a concrete tree, which is made of structs, pointers and slices.
func wordsIn(tree reflect.Value) []*Word {
	var words []*Word
	switch tree.Kind() {
	case reflect.Pointer:
		words = wordsIn(tree.Elem())
	case reflect.Slice:
		for i := range tree.Len() {
			words = append(words, wordsIn(tree.Index(i))...)
		}
	case reflect.Struct:
		if word, isWord := reflect.TypeAssert[*Word](tree.Addr()); isWord && Present(*word) {
			return []*Word{word}
		}
		for i := range tree.NumField() {
			words = append(words, wordsIn(tree.Field(i))...)
		}
	}
	return words
}
