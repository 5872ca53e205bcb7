package equiv

import "slices"

// An output is ω: a shorter output, and one more line. Runs that print the same
// lines share one output, so two are compared by comparing pointers. The zero
// output is the empty one.
type output struct {
	before *output
	line   string
	after  map[string]*output
}

// then is the output that follows from printing line, and whether no run had printed it before.
func (o *output) then(line string) (next *output, isNew bool) {
	if known, ok := o.after[line]; ok {
		return known, false
	}
	if o.after == nil {
		o.after = map[string]*output{}
	}
	next = &output{before: o, line: line}
	o.after[line] = next
	return next, true
}

// lines spells the output out, oldest line first.
func (o *output) lines() []string {
	var lines []string
	for rest := o; rest.before != nil; rest = rest.before {
		lines = append(lines, rest.line)
	}
	slices.Reverse(lines)
	return lines
}
