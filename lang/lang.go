// Package lang runs the languages of the course: APS, BOPL and arith.
//
// A Context holds ρ, σ and ω from one entry to the next. Entering some text
// gives an Evaluation, which advances step by step until it is told to stop and
// can return to any step. A State shows ρ, σ and ω, at rest or at a step.
// Nothing here prints, and nothing is safe for concurrent use.
package lang

import (
	"io"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"apsrepl/lang/internal/aps"
	"apsrepl/lang/internal/arith"
	"apsrepl/lang/internal/bopl"
	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/source"
)

type (
	// A File is the text of a program or of an entry.
	File = source.File
	// A Span is a part of a File.
	Span = source.Span
	// A Diagnostic is an error or a warning at a place in a program.
	Diagnostic = source.Diagnostic
)

// The kinds of Diagnostic.
const (
	SyntaxError  = source.SyntaxError
	TypeError    = source.TypeError
	RuntimeError = source.RuntimeError
	Warning      = source.Warning
)

// NewFile makes a File of text.
func NewFile(name, text string) *File { return source.New(name, text) }

// OpenFile reads the file at path, in any usual encoding.
func OpenFile(path string) (*File, error) { return source.Open(path) }

// ReadFile is OpenFile for a stream.
func ReadFile(name string, r io.Reader) (*File, error) { return source.Read(name, r) }

// ReadLines yields the lines of a stream as they arrive, decoded as a file is.
func ReadLines(r io.Reader) iter.Seq2[string, error] { return source.Lines(r) }

// Nearest is the candidate that word most likely misspells, or "".
func Nearest(word string, candidates []string) string {
	return source.Nearest(word, slices.Values(candidates))
}

// A Language is one of those that Languages lists.
type Language struct{ front *front.Language }

var languages = []*Language{{aps.Language}, {bopl.Language}, {arith.Language}}

// Languages lists them all, APS first.
func Languages() []*Language { return slices.Clone(languages) }

// Named is the language called name, in any case, or nil.
func Named(name string) *Language {
	for _, l := range languages {
		if strings.EqualFold(l.Name(), name) {
			return l
		}
	}
	return nil
}

// ForFile is the language that the extension of path names, or nil.
func ForFile(path string) *Language { return Named(strings.TrimPrefix(filepath.Ext(path), ".")) }

// Name is aps, bopl or arith.
func (l *Language) Name() string { return l.front.Name }

// Levels lists the values of Options.Level.
func (l *Language) Levels() []string { return slices.Clone(l.front.Levels) }

// Words lists the keywords and the predefined names.
func (l *Language) Words() []string { return slices.Concat(l.front.Lexicon.Keywords, l.front.Builtins) }

// Check gives the syntax error in an entry, or in an expression, if there is one.
func (l *Language) Check(file *File, expression bool) error {
	if expression {
		return asError(l.front.Parse(file, front.Expression))
	}
	return asError(l.front.Parse(file, front.Entry))
}

// asError keeps a nil Diagnostic from becoming an error that is not nil.
func asError(d *Diagnostic) error {
	if d == nil {
		return nil
	}
	return d
}
