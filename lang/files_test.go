package lang_test

import (
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"apsrepl/lang/source"
)

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "[\n  FUN défini (int * int -> int) [x:int] add;\n  ECHO -1\n]\n"
	encode := func(e encoding.Encoding) string {
		text, _ := e.NewEncoder().String(strings.ReplaceAll(clean, "\n", "\r\n"))
		return text
	}
	for name, saved := range map[string]string{
		"BOM":             "\uFEFF" + clean,
		"UTF-16LE":        encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":        encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"CR":              strings.ReplaceAll(clean, "\n", "\r"),
		"Ctrl-Z":          clean + "\x1a",
		"odd spaces":      strings.NewReplacer(" ", "\u00A0", "[", "[\u200B").Replace(clean),
		"decomposed":      strings.ReplaceAll(clean, "é", "e\u0301"),
		"copied from PDF": strings.NewReplacer("->", "→", "*", "∗", "-", "−", "fi", "ﬁ").Replace(clean),
	} {
		file, err := source.Read(name, strings.NewReader(saved))
		if err != nil || file.Text() != clean {
			t.Errorf("%s as a file: %v, %+v", name, err, file)
		}
		var piped strings.Builder
		for line, err := range source.Lines(iotest.OneByteReader(strings.NewReader(saved))) {
			piped.WriteString(source.New("", line).Text() + "\n")
			if err != nil {
				t.Errorf("%s through a pipe: %v", name, err)
			}
		}
		if piped.String() != clean {
			t.Errorf("%s through a pipe: %q", name, piped.String())
		}
	}
}

func TestWhatIsNoProgramGetsOneLine(t *testing.T) {
	for saved, want := range map[string]string{
		"\x7fELF\x02\x01\x01\x00\x00\x00": "f is a binary file, or text in another encoding: save it as plain text, in UTF-8",
		"%PDF-1.5\n":                      "f is a binary file, or text in another encoding: save it as plain text, in UTF-8",
		strings.Repeat(" ", mebibyte+1):   "f is larger than 1 MiB, the limit for a file or an entry",
	} {
		_, err := source.Read("f", strings.NewReader(saved))
		if err == nil || err.Error() != want {
			t.Errorf("%.20q: got %v", saved, err)
		}
	}
}
