package syntax

import (
	"strings"
	"testing"

	"apsrepl/lang/source"
)

// toyOutline reads texts like say 1; loop x [say (y)]; say quietly.
var toyOutline = &Parser[toyStatement]{Lexicon: &Lexicon{
	Keywords:      []string{"say", "loop"},
	Open:          "[",
	Close:         "]",
	StartsCommand: Cursor.IsKeyword,
}}

type toyStatement struct {
	Quietly bool     `parser:"  'say' ( @'quietly'"`
	Said    *toyExpr `parser:"        | @@ )"`
	Open    Word     `parser:"| 'loop' @'[' Folded ']'"`
	Count   Word     `parser:"  @Number"`
}

// retell writes the commands of s from their trees, with ? for one that is broken.
func retell(o *Outline, s Sequence) string {
	var told []string
	for tree, broken := range Commands(o, s, toyOutline.Read) {
		switch {
		case broken != nil:
			told = append(told, "?"+broken.Span.Text()+"?")
		case tree.Quietly:
			told = append(told, "hush")
		case tree.Said != nil && tree.Said.Inner != nil:
			told = append(told, o.At(tree.Said.Inner.Atom).Text())
		case tree.Said != nil:
			told = append(told, tree.Said.Atom.Value)
		default:
			inside := retell(o, o.Inside(tree.Open.Pos.Offset))
			told = append(told, "["+inside+"]"+tree.Count.Value)
		}
	}
	return strings.Join(told, " ")
}

func TestCommandsAreParsedOneAtATime(t *testing.T) {
	tests := map[string]struct{ text, want string }{
		"commands that are alike":  {"say 1; say 22; say (x); say (yy); say 3", "1 22 x yy 3"},
		"a name that is spelt out": {"say x; say quietly; say y", "x hush y"},
		"a block within a block":   {"loop [loop [say 1] 2] 3; loop [say 4] 5", "[[1]2]3 [4]5"},
		"a broken command":         {"say 1; say 2 3; say 4", "1 ?say 2 3? 4"},
		"a broken one in a block":  {"loop [say; say 1] 2", "[?say? 1]2"},
		"a missing semicolon":      {"say 1\nsay 2", "1 2"},
		"a keyword within a line":  {"say 1 say 2", "?say 1? 2"},
	}
	for name, test := range tests {
		outline := toyOutline.Grammar().Outline(source.New("f", test.text), toyOutline.Lexicon.Scan(test.text))
		if got := retell(outline, outline.Whole()); got != test.want {
			t.Errorf("%s: got %s, want %s", name, got, test.want)
		}
	}
}
