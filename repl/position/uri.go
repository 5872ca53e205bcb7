package position

import (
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
