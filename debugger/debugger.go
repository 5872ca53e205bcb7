// Package debugger walks an evaluation forwards and backwards, with
// breakpoints, watches and displays. It returns data and never prints.
//
// All it knows of a language is the stream of lang.Events. Going forwards is
// listening to them until one matches; going backwards is replaying a stretch
// of the past to find the last one that did.
package debugger

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"apsrepl/lang"
)

// Kind is the sort of a Point.
type Kind string

// The kinds of Point.
const (
	Breakpoint Kind = "breakpoint"
	Watch      Kind = "watch"
	Display    Kind = "display"
)

// A Location says where a breakpoint stops. One of Line, Function and Rule is set.
type Location struct {
	File     string // with Line; if empty, the next program that is opened
	Line     int
	Function string // f, Class.method, or a method of any class
	Rule     string

	Condition *lang.File // it stops only where this is true
	Hit       int        // and only from this hit on
}

// A Point is a breakpoint, a watch or a display.
type Point struct {
	Number int
	Kind   Kind
	Location
	Text    string       // of a watch or a display
	Address lang.Address // of a watch
	Freed   bool         // the watched cell has left σ for good

	query   *lang.Query
	asked   int           // the line asked for, which may have no code
	code    lang.Span     // of the closure that Function was bound to
	context *lang.Context // whose σ is watched
	told    bool          // a stop has said that the cell is freed
	earlier int           // hits in earlier evaluations
	hits    []int64       // the first steps of this one at which it was hit
}

// A Debugger holds the points, which last from one evaluation to the next.
// The zero value is ready to use.
type Debugger struct {
	points   []*Point
	numbered int
}

// Points lists the points, oldest first.
func (d *Debugger) Points() []*Point { return slices.Clone(d.points) }

func (d *Debugger) add(p *Point) *Point {
	d.numbered++
	p.Number, d.points = d.numbered, append(d.points, p)
	return p
}

// Delete removes the point with that number, and says whether there was one.
func (d *Debugger) Delete(number int) bool {
	before := len(d.points)
	d.points = slices.DeleteFunc(d.points, func(p *Point) bool { return p.Number == number })
	return len(d.points) < before
}

// Break adds a breakpoint, and says whether its code is known yet. A line with
// no code moves to the next that has some. Names are looked up in state.
func (d *Debugger) Break(c *lang.Context, state lang.State, at Location) (p *Point, known bool, err error) {
	p = &Point{Kind: Breakpoint, Location: at, asked: at.Line}
	if at.Condition != nil {
		p.query = &lang.Query{File: at.Condition}
	}
	known = at.Rule != ""
	for _, outline := range slices.Backward(c.Outlines()) {
		if at.Line > 0 && p.inFile(outline.File.Name()) {
			if known = true; !p.settle(outline) {
				return nil, false, fmt.Errorf("%s has no code on line %d or after it", outline.File.Name(), at.Line)
			}
			break
		}
		known = known || slices.ContainsFunc(outline.Functions, p.names)
	}
	if at.Function != "" {
		p.code = codeOf(state, at.Function)
	}
	return d.add(p), known || p.code.File != nil, nil
}

// codeOf finds the code behind a name that is not the function's own: a
// closure bound by CONST, or a method that a class inherits.
func codeOf(state lang.State, function string) lang.Span {
	name, method, _ := strings.Cut(function, ".")
	for _, b := range state.Env() {
		switch value := b.Value.Content(); {
		case b.Name != name:
		case value.Kind() == lang.Closure && method == "":
			return value.Function().Code
		case value.Kind() == lang.Class:
			_, _, methods := value.Members()
			if i := slices.IndexFunc(methods, func(m lang.Binding) bool { return m.Name == method }); i >= 0 {
				return methods[i].Value.Function().Code
			}
		}
	}
	return lang.Span{}
}

func (p *Point) names(function string) bool {
	rest, ok := strings.CutSuffix(function, p.Function)
	return p.Function != "" && ok && (rest == "" || strings.HasSuffix(rest, "."))
}

func (p *Point) inFile(name string) bool {
	return name == p.File || p.File != "" && (filepath.Base(name) == p.File || filepath.Clean(name) == filepath.Clean(p.File))
}

// settle moves a line breakpoint to the first line with code from the one asked for.
func (p *Point) settle(outline lang.Outline) bool {
	i, _ := slices.BinarySearch(outline.Lines, p.asked)
	if p.File, p.Line = outline.File.Name(), p.asked; i < len(outline.Lines) {
		p.Line = outline.Lines[i]
	}
	return i < len(outline.Lines)
}

// Watch adds a watch on a cell of c's σ. An object's own address stands for all its fields.
func (d *Debugger) Watch(c *lang.Context, text string, address lang.Address) *Point {
	return d.add(&Point{Kind: Watch, Text: text, Address: address, context: c})
}

func covers(watched, written lang.Address) bool {
	return watched.At == written.At && (watched.Field == "" || watched.Field == written.Field)
}

// Display adds an expression to evaluate at each stop.
func (d *Debugger) Display(expression *lang.File) *Point {
	const budget = 50_000_000
	return d.add(&Point{Kind: Display, Text: expression.Text(), query: &lang.Query{File: expression, Strict: true, Budget: budget}})
}

// Query is the expression of a display.
func (p *Point) Query() *lang.Query { return p.query }

// Sweep marks the watches whose cell is no longer in c's σ, between two entries, and
// lists those that no stop has told of. They stay until the next evaluation, since the last can be reopened.
func (d *Debugger) Sweep(c *lang.Context) []*Point {
	var freed []*Point
	for _, p := range d.points {
		if p.Kind != Watch || p.context != c || p.Freed {
			continue
		}
		if _, live, _ := c.State().Find(p.Address.At); !live {
			if p.Freed = true; !p.told {
				freed = append(freed, p)
			}
		}
	}
	return freed
}

// counts records a hit at step, and says whether the breakpoint stops there.
// The same step is the same hit, however often it is replayed.
func (p *Point) counts(step int64) bool {
	skipped := p.Hit - 1 - p.earlier
	if skipped <= 0 {
		return true
	}
	rank, known := slices.BinarySearch(p.hits, step)
	if !known && rank < skipped {
		p.hits = slices.Insert(p.hits, rank, step)
	}
	return rank >= skipped
}
