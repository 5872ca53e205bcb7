// Package view draws ρ, σ, stops, errors and trees as text, and trees also as
// LaTeX and JSON.
//
// A View knows three things of its stream: whether it has colours, how wide it
// is, and how values are written. Its methods take data from lang, debugger
// or session and give whole lines, which the caller prints.
//
// Two rules hold throughout. A user's text passes through Safe, alone or by way
// of paint, so that it never reaches a terminal as a control sequence. And text
// is measured in the columns that it takes on a terminal, never in bytes.
package view

// Notation is a way to write values.
type Notation string

// The notations: 121, #121 and inN(121).
const (
	Short   Notation = "short"
	Lecture Notation = "lecture"
	Formal  Notation = "formal"
)

// A View draws for one stream.
type View struct {
	Color    bool
	Width    int      // of a terminal; 0 for a pipe, where nothing is wrapped
	Notation Notation // of addresses and closures
	Uncut    bool     // values are written in full
	InPage   bool     // the stream is the log of the playground

	// Scalar writes an integer or a boolean in that notation. If it is nil, they stay as a program prints them.
	Scalar func(text string) string
}

// NoLimit, given as the most lines or values to show, shows them all.
const NoLimit = 0

// room is the width to draw in. A pipe has none, but a drawing needs one.
func (v View) room() int {
	const pipeRoom = 100
	if v.Width == 0 {
		return pipeRoom
	}
	return v.Width
}

// firstOf is the first n elements of list, or all of a shorter one.
func firstOf[T any](list []T, n int) []T { return list[:min(n, len(list))] }

// lastOf is the last n elements of list, or all of a shorter one.
func lastOf[T any](list []T, n int) []T { return list[max(0, len(list)-n):] }

// clamp is the number nearest to n from low to high.
func clamp(n, low, high int) int { return min(max(n, low), high) }
