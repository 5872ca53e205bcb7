package lang

import (
	"io"
	"iter"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
)

// A File is the text of a program or of an entry.
type File = source.File

// A Span is a part of a File.
type Span = source.Span

// NewFile makes a File of text.
func NewFile(name, text string) *File { return source.New(name, text) }

// OpenFile reads the file at path, in any usual encoding.
func OpenFile(path string) (*File, error) { return source.Open(path) }

// ReadFile is OpenFile for a stream.
func ReadFile(name string, r io.Reader) (*File, error) { return source.Read(name, r) }

// ReadLines yields the lines of a stream as they arrive, decoded as a file is.
func ReadLines(r io.Reader) iter.Seq2[string, error] { return source.Lines(r) }

// ReadLineFiles is ReadLines for one who needs each line as it was saved, or its warning.
func ReadLineFiles(r io.Reader) iter.Seq2[*File, error] { return source.LineFiles(r) }

// A Source is a text to evaluate: a whole program as a file holds one, or an entry.
type Source struct {
	File    *File
	Program bool
}

func sourceOf(unit *front.Unit) Source {
	return Source{File: unit.File, Program: unit.Form == front.Program}
}

func (s Source) form() front.Form {
	if s.Program {
		return front.Program
	}
	return front.Entry
}
