// Package editor has what the debug adapter and the language server share. Above all it says
// where a span is, as an editor counts, and as the JavaScript of a page does.
package editor

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"net/url"
	"path/filepath"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/repl/files"
	"apsrepl/repl/view"
)

// PathOf is the path in a URI such as file:///c%3A/My%20Work/a.aps. Any other text is taken to be a path already.
func PathOf(uri string) string {
	parsed, err := url.Parse(uri)
	if err != nil || parsed.Scheme != "file" {
		return uri
	}
	path := parsed.Path
	if parsed.Host != "" && parsed.Host != "localhost" { // a Windows share
		path = "//" + parsed.Host + path
	}
	if hasDrive(path) {
		path = strings.TrimPrefix(path, "/")
	}
	return filepath.FromSlash(path)
}

// hasDrive says whether the path of a URI starts as /c: does.
func hasDrive(path string) bool { return len(path) >= len("/c:") && path[0] == '/' && path[2] == ':' }

// URIOf is the reverse of PathOf, for an absolute path.
func URIOf(path string) string {
	uri := url.URL{Scheme: "file", Path: filepath.ToSlash(path)}
	if share, isShare := strings.CutPrefix(uri.Path, "//"); isShare {
		uri.Host, uri.Path, _ = strings.Cut(share, "/")
	}
	uri.Path = "/" + strings.TrimPrefix(uri.Path, "/")
	return uri.String()
}

// PathIn is that of a file which an editor names from a folder. Either may be a URI.
func PathIn(folder, name string) string {
	path := PathOf(name)
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(PathOf(folder), path)
}

// RulesIn is PathIn, but leaves the name of a system as it is.
func RulesIn(folder, name string) string {
	if filepath.Ext(name) == "" {
		return name
	}
	return PathIn(folder, name)
}

// Open reads a rule file. It refuses a stream, which might never end, or be the editor's own messages.
func Open(path string) (*source.File, error) {
	if files.IsStream(path) {
		return nil, fmt.Errorf("%s is not a file", path)
	}
	return source.Open(path)
}

// Brief is an error with its place and its hint, for when the editor cannot mark that place.
func Brief(err error) string {
	diagnostic, ok := errors.AsType[*source.Diagnostic](err)
	if !ok {
		return err.Error()
	}
	return strings.Join(view.View{}.BriefDiagnostic(diagnostic), "\n")
}

// maxMessage is the most that is read of one. The longest program fits, even with every byte escaped.
const maxMessage = 8 << 20

// An Input is what an editor sends, for the reader of either protocol.
type Input struct {
	*bufio.Reader
	limited *io.LimitedReader // under it
}

// NewInput has a large buffer, so that a server can see whether more is waiting.
func NewInput(in io.Reader) Input {
	limited := &io.LimitedReader{R: in}
	return Input{Reader: bufio.NewReaderSize(limited, source.MaxSize), limited: limited}
}

// NextMessage goes to the start of a message, and bounds how much of it can be read. It drops what is left of
// one that has been refused: the readers of both protocols would take that for a header.
func (in Input) NextMessage() error {
	const header = "Content-Length: "
	in.limited.N = math.MaxInt64
	for {
		next, err := in.Peek(len(header))
		if err != nil || string(next) == header {
			in.limited.N = maxMessage
			return err
		}
		_, _ = in.Discard(1) // which Peek has read
	}
}

// Guard turns a panic into an error, so that a bug in one answer does not end a server.
func Guard(work func() error) (err error) {
	defer func() {
		cause := recover()
		if cause != nil {
			err = fmt.Errorf("internal error: %v. This is a bug in apsrepl, not in your program", cause)
		}
	}()
	return work()
}
