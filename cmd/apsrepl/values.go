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
