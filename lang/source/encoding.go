package source

import (
	"bytes"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

// The two orders of UTF-16. With either, a byte-order mark has the last word.
var (
	littleEndian = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	bigEndian    = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
)

// decodeIfUTF16 turns UTF-16 into UTF-8, and leaves anything else as it is.
func decodeIfUTF16(data []byte) ([]byte, error) {
	utf16 := detectUTF16(data)
	if utf16 == nil {
		return data, nil
	}
	wholeUnits := data[:len(data)-len(data)%2]
	return utf16.NewDecoder().Bytes(wholeUnits)
}

// detectUTF16 recognises UTF-16 by its byte-order mark or, without one, by the
// zero byte that goes with each ASCII character. It gives nil for other text.
func detectUTF16(head []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(head, []byte{0xFF, 0xFE}):
		return littleEndian
	case bytes.HasPrefix(head, []byte{0xFE, 0xFF}):
		return bigEndian
	}
	evenZeros, oddZeros := countZeros(head)
	// In a program over a quarter of the characters are ASCII, and few others have a zero byte.
	const dominance = 8
	quarter := len(head) / 2 / 4
	switch {
	case oddZeros > quarter && oddZeros > dominance*evenZeros:
		return littleEndian
	case evenZeros > quarter && evenZeros > dominance*oddZeros:
		return bigEndian
	}
	return nil
}

// countZeros counts the zero bytes at even offsets, and those at odd ones.
func countZeros(data []byte) (even, odd int) {
	for i, b := range data {
		if b != 0 {
			continue
		}
		if i%2 == 0 {
			even++
		} else {
			odd++
		}
	}
	return even, odd
}

// isBinary says whether data is something other than text, which may have a few stray control characters.
func isBinary(data []byte) bool {
	if bytes.IndexByte(data, 0) >= 0 || bytes.HasPrefix(data, []byte("%PDF-")) {
		return true
	}
	controls := 0
	for _, b := range data {
		if isStrayControl(b) {
			controls++
		}
	}
	tolerated := 2 + len(data)/20
	return controls > tolerated
}

// isStrayControl leaves out the controls that text does hold: white space, and Ctrl-Z and those after it.
func isStrayControl(b byte) bool {
	isSpace := '\t' <= b && b <= '\r'
	return b < ctrlZ[0] && !isSpace
}
