package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"apsrepl/lang/source"
)

// The explanations that the languages share.

// ByWord gives each word its hint, from hints that are listed once for several words.
func ByWord(hints map[string]string) map[string]string {
	byWord := map[string]string{}
	for words, hint := range hints {
		for word := range strings.FieldsSeq(words) {
			byWord[word] = hint
		}
	}
	return byWord
}

// WrongKeyword looks near the failure for a word that was meant as a keyword: in
// the wrong case, misspelt, or one of foreign, which maps the words of other languages to keywords.
func WrongKeyword(foreign map[string]string) Explanation {
	const reach = 6 // read as a name, such a word may make the parse fail only some tokens later
	return func(f *Failure) *source.Diagnostic {
		if f.AtEnd() {
			return nil
		}
		suspect := f.Found
		for range reach {
			if err := f.meantAsKeyword(suspect, foreign); err != nil {
				return err
			}
			suspect = suspect.Previous()
		}
		return nil
	}
}

func (f *Failure) meantAsKeyword(suspect Cursor, foreign map[string]string) *source.Diagnostic {
	if !suspect.IsName() && !suspect.IsKeyword() {
		return nil
	}
	text := suspect.Text()
	for _, keyword := range f.lexicon.AllKeywords() {
		differsInCase := keyword != text && strings.EqualFold(keyword, text)
		if differsInCase && f.Mends(suspect, keyword) {
			return f.Error(suspect, text+" is in the wrong case here", "write "+keyword)
		}
	}
	if suspect.IsKeyword() {
		return nil
	}
	usual := strings.Fields(foreign[strings.ToLower(text)])
	for _, meant := range append(usual, nearestKeyword(text, f.lexicon.AllKeywords())) {
		if meant != "" && f.Mends(suspect, meant) {
			return f.Error(suspect, suspect.String()+" is not a keyword", "write "+meant)
		}
	}
	return nil
}

// nearestKeyword is the keyword that word misspells, or "". A longer word, as Calcul is beside CALL, is another word.
func nearestKeyword(word string, keywords []string) string {
	nearest := source.Nearest(word, slices.Values(keywords))
	if len(word) > len(nearest)+1 {
		return ""
	}
	return nearest
}

// Unbalanced explains a failure that comes from a missing or an extra bracket.
func (f *Failure) Unbalanced() *source.Diagnostic {
	if opener, inside := f.Opener(); inside {
		return f.missingCloser(opener)
	}
	if f.foundCloser() && f.failsAt(f.read()) == Nowhere {
		return f.Error(f.Found, fmt.Sprintf("this %s closes nothing", f.Found), "remove it, or add the opening one")
	}
	return nil
}

func (f *Failure) foundCloser() bool { return !f.AtEnd() && f.lexicon.Nesting(f.Found.Text()) < 0 }

// missingCloser explains a failure at which opener could have been closed.
func (f *Failure) missingCloser(opener Cursor) *source.Diagnostic {
	closer := f.lexicon.Close
	if opener.Is("(") {
		closer = ")"
	}
	if f.Found.Is(closer) || !f.Accepts(closer) {
		return nil
	}
	at := f.Span(opener)
	described := fmt.Sprintf("the %s of line %d, column %d", opener, at.Line(), at.Column())
	endsExpression := f.foundCloser() || f.Found.Is(";") || (f.Found.IsKeyword() && !f.closesLater())
	switch {
	case f.AtEnd():
		return f.Error(opener, fmt.Sprintf("this %s is never closed", opener), "add the missing "+closer)
	case f.Found.Is(")"):
		hint := fmt.Sprintf("remove it, or write %s to close %s", closer, described)
		return f.Error(f.Found, "this ) closes nothing", hint)
	case closer == ")" && endsExpression:
		return f.Error(f.Found, described+" is not closed", "add ) before "+f.Found.String())
	}
	return nil
}

// closesLater says whether the parenthesis that is open at the failure is closed in the same command.
func (f *Failure) closesLater() bool {
	depth := 0
	for at := f.Found; at.Exists() && !at.Is(";") && !f.lexicon.StartsCommand(at); at = at.Next() {
		depth += f.lexicon.Nesting(at.Text())
		if depth < 0 {
			return at.Is(")")
		}
	}
	return false
}

// MissingSemicolon is the error for a command that follows another with nothing between them.
func (f *Failure) MissingSemicolon() *source.Diagnostic {
	hint := fmt.Sprintf("add ; after the %s of line %d", f.Before, f.Span(f.Before).Line())
	return f.Error(f.Found, "a ; is missing before "+f.Found.String(), hint)
}

// A Wanted is something that a grammar may expect.
type Wanted struct {
	What   string // as a message calls it
	Sample string // a word that starts it
}

// Literally is each of words, wanted as itself.
func Literally(words ...string) []Wanted {
	wanted := make([]Wanted, len(words))
	for i, word := range words {
		wanted[i] = Wanted{What: `"` + word + `"`, Sample: word}
	}
	return wanted
}

// Expected is the plain error: which of wanted could have stood here, and what does.
func (f *Failure) Expected(hint string, wanted ...Wanted) *source.Diagnostic {
	var options []string
	for _, each := range wanted {
		if f.Accepts(each.Sample) {
			options = append(options, each.What)
		}
	}
	if len(options) == 0 {
		return f.Error(f.Found, "did not expect "+f.describeFound()+" here", hint)
	}
	message := fmt.Sprintf("expected %s, but found %s", strings.Join(options, " or "), f.describeFound())
	return f.Error(f.Found, message, hint)
}

func (f *Failure) describeFound() string {
	first, _ := utf8.DecodeRuneInString(f.Found.Text())
	switch {
	case f.AtEnd():
		return "the end of the text"
	case !unicode.IsGraphic(first):
		return fmt.Sprintf("the character %U", first)
	case f.Found.token().Kind == Symbol:
		return `"` + f.Found.String() + `"`
	}
	return f.Found.String()
}

// A message may cut the code that it quotes. A hint may not, since it is there to be typed.

// Quoting is a hint with the code of a span in the place of its %s, or a letter if that code is long.
func Quoting(format string, code source.Span) string {
	const longest = 80
	text := code.Excerpt(longest)
	if strings.HasSuffix(text, "…") {
		return fmt.Sprintf(format, "e") + ", where e stands for your code"
	}
	return fmt.Sprintf(format, text)
}

// unlessCut is hint, or "" if a word that it quotes has been cut. The … of a form, as in begin … end, stands apart.
func unlessCut(hint string) string {
	if strings.Count(hint, "…") > strings.Count(hint, " … ") {
		return ""
	}
	return hint
}
