package main

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/dustin/go-humanize"
)

// A size is a number of bytes, written as 512MiB, 512M, 512Mo, 1.5GiB or 1,5 Go.
type size int64

func (s *size) UnmarshalText(text []byte) error {
	const largest = 1 << 50
	written := withoutSpaces(text)
	unit := strings.TrimLeft(written, numberCharacters)
	digits := strings.TrimSuffix(written, unit)
	scale, known := bytesIn(unit)
	if hasThousands(digits) {
		// Nobody means a limit of 1.024 MiB, but both 1.5 GiB and 1500 GiB can be meant.
		if scale >= humanize.GByte {
			return ambiguousComma(text)
		}
		digits = strings.ReplaceAll(digits, ",", "")
	}
	number, err := parseDecimal(digits)
	bytes := number * scale
	switch {
	case err != nil || !known:
		return fmt.Errorf("expected a size such as 512MiB, but got %q", text)
	case bytes < 1:
		return fmt.Errorf("%q is too small for any program: try a size such as 512MiB", text)
	case bytes > largest:
		return fmt.Errorf("%q is more than any computer has: try a size such as 512MiB", text)
	case scale == 1 && bytes != math.Trunc(bytes):
		return fmt.Errorf("%q is not a whole number of bytes: give it a unit, as in 1.5GiB", text)
	}
	*s = size(bytes)
	return nil
}

// bytesIn is the size of a unit, in any case. The French write o, for octet, in place of B.
func bytesIn(unit string) (bytes float64, known bool) {
	unit = strings.ToLower(unit)
	if prefix, isFrench := strings.CutSuffix(unit, "o"); isFrench {
		unit = prefix + "b"
	}
	n, err := humanize.ParseBytes("1 " + unit)
	return float64(n), err == nil
}

// A duration is a time that is not negative, written as 5s, 1.5s or 1,5 s.
type duration time.Duration

func (d *duration) UnmarshalText(text []byte) error {
	written := withoutSpaces(text)
	for _, digits := range strings.FieldsFunc(written, unicode.IsLetter) {
		if hasThousands(digits) {
			return ambiguousComma(text)
		}
	}
	parsed, err := time.ParseDuration(strings.ReplaceAll(written, ",", "."))
	if err != nil || parsed < 0 {
		return fmt.Errorf("expected a time such as 5s or 200ms, but got %q", text)
	}
	*d = duration(parsed)
	return nil
}

const numberCharacters = "0123456789.,"

// withoutSpaces drops the spaces around a unit and between thousands. Others stay, so that 1 5s is not 15s.
func withoutSpaces(text []byte) string {
	written := strings.Join(strings.Fields(string(text)), " ")
	return regexp.MustCompile(` (\pL|\d{3})`).ReplaceAllString(written, "$1")
}

// parseDecimal reads a number with a decimal point, or a decimal comma.
func parseDecimal(digits string) (float64, error) {
	return strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64)
}

// hasThousands says whether the commas of a number stand where English puts them, as in 1,024.
func hasThousands(digits string) bool {
	return regexp.MustCompile(`^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`).MatchString(digits)
}

func ambiguousComma(text []byte) error {
	whole := strings.ReplaceAll(string(text), ",", "")
	return fmt.Errorf("the comma in %q is ambiguous: write %q, or use a decimal point", text, whole)
}

// A length is the width of a figure in centimetres, written as 16cm, 160mm, 6,3in or 455pt.
type length float64

func (l *length) UnmarshalText(text []byte) error {
	const narrowest, widest = 3, 400
	centimetresIn := map[string]float64{"cm": 1, "mm": 0.1, "in": 2.54, "pt": 2.54 / 72.27}
	written := strings.ToLower(strings.TrimSpace(string(text)))
	unit := strings.TrimLeft(written, numberCharacters)
	digits := strings.TrimSuffix(written, unit)
	number, err := parseDecimal(digits)
	scale, known := centimetresIn[strings.TrimSpace(unit)]
	if err != nil || !known {
		return fmt.Errorf("expected a length in cm, mm, in or pt, such as 16cm, but got %q", text)
	}
	centimetres := number * scale
	if centimetres < narrowest {
		return fmt.Errorf("%q is too narrow for a figure, which needs at least %dcm", text, narrowest)
	}
	if centimetres > widest {
		return fmt.Errorf("%q is too wide for a page, which takes at most %dcm", text, widest)
	}
	*l = length(centimetres)
	return nil
}

// turns are the branches of || that move one after the other, written as 1,2,1.
type turns []int

func (t *turns) UnmarshalText(text []byte) error {
	isSeparator := func(r rune) bool { return r == ',' || r == ' ' }
	for _, word := range strings.FieldsFunc(string(text), isSeparator) {
		n, err := strconv.Atoi(word)
		if err != nil || n < 1 {
			return fmt.Errorf("expected branches numbered from 1, such as 1,2,1, but got %q", word)
		}
		*t = append(*t, n)
	}
	return nil
}
