package source

import "strings"

// CommentLength is the length of the comment that opens text, or 0.
// A comment that is not closed takes all of text.
func CommentLength(text string) (length int, closed bool) {
	switch {
	case strings.HasPrefix(text, "#"), strings.HasPrefix(text, "//"):
		comment, _, _ := strings.Cut(text, "\n")
		return len(comment), true
	case strings.HasPrefix(text, "/*"):
		return blockCommentLength(text, "/*", "*/")
	case strings.HasPrefix(text, "(*"):
		return blockCommentLength(text, "(*", "*)")
	}
	return 0, true
}

func blockCommentLength(text, opener, closer string) (length int, closed bool) {
	inside, _, closed := strings.Cut(text[len(opener):], closer)
	if !closed {
		return len(text), false
	}
	return len(opener) + len(inside) + len(closer), true
}
