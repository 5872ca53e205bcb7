package main

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/dustin/go-humanize"
)

// A size is a number of bytes, written as 512MiB.
type size int64

func (s *size) UnmarshalText(text []byte) error {
	const largest = 1 << 50
	n, err := humanize.ParseBytes(string(text))
	if err != nil || n == 0 || n > largest {
		return fmt.Errorf("expected a size such as 512MiB, but got %q", text)
	}
	*s = size(n)
	return nil
}

// A duration is a time that is not negative, written as 5s.
type duration time.Duration

func (d *duration) UnmarshalText(text []byte) error {
	parsed, err := time.ParseDuration(string(text))
	if err != nil || parsed < 0 {
		return fmt.Errorf("expected a time such as 5s or 200ms, but got %q", text)
	}
	*d = duration(parsed)
	return nil
}

// A length is the width of a figure in centimetres, written as 16cm, 160mm, 6,3in or 455pt.
type length float64

func (l *length) UnmarshalText(text []byte) error {
	const narrowest, widest = 3, 400
	centimetresIn := map[string]float64{"cm": 1, "mm": 0.1, "in": 2.54, "pt": 2.54 / 72.27}
	written := strings.ToLower(strings.TrimSpace(string(text)))
	unit := strings.TrimLeft(written, "0123456789.,")
	digits := strings.TrimSuffix(written, unit)
	number, err := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64)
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
