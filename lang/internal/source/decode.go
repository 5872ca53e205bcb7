package source

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

// MaxSize is the limit on a file or an entry, in bytes.
const MaxSize = 1 << 20

// TooLarge is the error for a file or an entry past MaxSize.
func TooLarge(name string) error {
	return fmt.Errorf("%s is larger than 1 MiB, the limit for a file or an entry", name)
}

// Open reads the file at path.
func Open(path string) (*File, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a folder, not a file", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer file.Close()
	return Read(path, file)
}

// Read decodes all of r, whichever usual encoding it is in.
func Read(name string, r io.Reader) (*File, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if err != nil {
		return nil, unreadable(name, err)
	}
	if len(data) > MaxSize {
		return nil, TooLarge(name)
	}
	if wide := utf16Of(data); wide != nil {
		if data, err = wide.NewDecoder().Bytes(data[:len(data)&^1]); err != nil {
			return nil, unreadable(name, err)
		}
	}
	if isBinary(data) {
		return nil, fmt.Errorf("%s is a binary file, not text: save the program as plain text", name)
	}
	return New(name, string(data)), nil
}

func unreadable(name string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot read %s: no such file", name)
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot read %s: %w", name, err)
}

// utf16Of recognises UTF-16 by its byte-order mark or, without one, by the
// zero byte that goes with each ASCII character.
func utf16Of(head []byte) encoding.Encoding {
	little := utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	if bytes.HasPrefix(head, []byte{0xFF, 0xFE}) || bytes.HasPrefix(head, []byte{0xFE, 0xFF}) {
		return little // the mark overrides the order
	}
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch units := len(head) / 2; {
	case zeros[1] > units/4 && zeros[1] > 8*zeros[0]:
		return little
	case zeros[0] > units/4 && zeros[0] > 8*zeros[1]:
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM)
	}
	return nil
}

func isBinary(data []byte) bool {
	controls := 0
	for _, b := range data {
		if b < '\t' || b > '\r' && b < 0x1A {
			controls++
		}
	}
	return bytes.IndexByte(data, 0) >= 0 || controls > 2+len(data)/20 || bytes.HasPrefix(data, []byte("%PDF-"))
}

// lookalikes maps what a copy from a PDF or a word processor brings to what was meant.
var lookalikes = map[rune]string{
	'→': "->", '←': "<-", '∗': "*", '×': "*", '−': "-", '–': "-", '‑': "-", '‐': "-", '‖': "||", '∥': "||",
	'ﬀ': "ff", 'ﬁ': "fi", 'ﬂ': "fl", 'ﬃ': "ffi", 'ﬄ': "ffl",
	'\u0085': "\n", '\u2028': "\n", '\u2029': "\n",
}

// clean gives text in NFC, with LF line ends, ordinary spaces and nothing invisible.
func clean(text string) string {
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	if trimmed := strings.TrimRight(text, "\n"); strings.HasSuffix(trimmed, "\x1a") {
		text = strings.TrimRight(trimmed, "\x1a") // DOS ends a file with Ctrl-Z
	}
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return text
	}
	var out strings.Builder
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD") {
			r = charmap.Windows1252.DecodeByte(text[i]) // not UTF-8, so a Western code page
		}
		switch plain, ok := lookalikes[r]; {
		case ok:
			out.WriteString(plain)
		case unicode.Is(unicode.Zs, r):
			out.WriteByte(' ')
		case !unicode.Is(unicode.Cf, r):
			out.WriteRune(r)
		}
	}
	return norm.NFC.String(out.String())
}
