// Package editor has what the debug adapter and the language server share. Above all it says
// where a span is, as an editor counts, and as the JavaScript of a page does.
package editor

import (
	"bufio"
	"fmt"
	"net/url"
	"path/filepath"
	"strings"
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

// SkipToMessage drops what is left of a message that has been refused. The readers
// of both protocols would take that for a header, and never find the next message.
func SkipToMessage(in *bufio.Reader) error {
	const header = "Content-Length: "
	for {
		next, err := in.Peek(len(header))
		if err != nil || string(next) == header {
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
