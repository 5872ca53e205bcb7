package view

import (
	"regexp"
	"slices"
	"sync"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/derivation"
)

// Why draws the tree about a stop in so many lines at most: the path from the root to the current
// judgement, the concluded premises beside it, and as much of the legend as there is room for.
//
// To fit, it first leaves out the premises of the outer judgements, then the middle of the path.
func (v View) Why(t *derivation.Tree, mostLines int) []string {
	if t.Current == nil {
		return nil
	}
	ending := v.wrapAll(v.whyEnding(t))
	legendRoom := min(len(t.Legend), mostLines/3)
	if legendRoom > 0 {
		legendRoom++ // for the empty line above it
	}
	outline := v.fitPath(pathTo(t.Current, t.Root), mostLines-len(ending)-legendRoom)
	legend := v.legendFor(outline, t.Legend, mostLines-len(ending)-len(outline))
	return firstOf(slices.Concat(outline, legend, ending), mostLines)
}

func (v View) whyEnding(t *derivation.Tree) []string {
	var lines []string
	if t.Current.Stuck {
		lines = append(lines, v.whyStuck(t.Current))
	}
	for _, note := range t.Notes {
		lines = append(lines, v.Faint(note))
	}
	const longRun = 5000 // in steps: its whole tree would flood the screen
	if t.Current.Began < longRun {
		lines = append(lines, v.Faint(":why all shows the whole tree"))
	}
	return lines
}

// A waypoint is a judgement on the path to the current one.
type waypoint struct {
	node     *derivation.Node
	skipped  int64              // judgements left out just before it
	premises []*derivation.Node // the concluded ones that are shown
}

// pathTo follows the last premises from the root.
func pathTo(current, root *derivation.Node) []waypoint {
	var path []waypoint
	node := root
	for node != current && len(node.Premises) > 0 {
		last := len(node.Premises) - 1
		path = append(path, waypoint{node: node, skipped: node.Skipped, premises: node.Premises[:last]})
		node = node.Premises[last]
	}
	return append(path, waypoint{node: node, skipped: node.Skipped, premises: node.Premises})
}

// fitPath draws as much of a path as takes no more than mostLines, and always its end.
func (v View) fitPath(path []waypoint, mostLines int) []string {
	const keptAtEnd = 4       // judgements that keep their premises for longest
	const columnsForLevel = 5 // each level indents by 2, so indents take less than half a line
	deepest := max(keptAtEnd, v.room()/columnsForLevel)
	for len(path) > deepest {
		path = withoutOldest(path)
	}
	bare := 0 // so many at the start have lost their premises
	for {
		lines := v.wrapAll(v.pathLines(path))
		hasOuterPremises := bare < len(path)-keptAtEnd
		isCurrentAlone := len(path) == 1
		switch {
		case len(lines) <= mostLines:
			return lines
		case hasOuterPremises:
			path[bare].premises = nil
			bare++
		case isCurrentAlone:
			path[0].premises = nil
			return v.wrapAll(v.pathLines(path))
		default:
			path = withoutOldest(path)
			bare = 0
		}
	}
}

// withoutOldest drops the judgement after the root, or the root if that judgement is the current one.
func withoutOldest(path []waypoint) []waypoint {
	dropped := 1
	if dropped == len(path)-1 {
		dropped = 0
	}
	path[dropped+1].skipped += path[dropped].skipped + 1
	return slices.Delete(path, dropped, dropped+1)
}

func (v View) pathLines(path []waypoint) []string {
	var lines []string
	var place outlinePlace
	for i, point := range path {
		isCurrent := i == len(path)-1
		if point.skipped > 0 {
			gap := "⋮ " + english.Plural(int(point.skipped), "judgement", "") + " left out"
			lines = append(lines, v.Faint(spaces(2*max(0, len(place.lasts)-1))+gap))
		}
		if isCurrent {
			lines = append(lines, v.currentLines(point.node, place)...)
		} else {
			lines = append(lines, v.outlineLine(withoutFold(point.node), place))
		}
		for j, premise := range point.premises {
			isLast := isCurrent && j == len(point.premises)-1
			lines = append(lines, v.outlineLine(withoutFold(premise), place.below(isLast)))
		}
		place = place.below(true)
	}
	return lines
}

// withoutFold spares a line the mark of a fold. Here every concluded judgement is folded.
func withoutFold(n *derivation.Node) *derivation.Node {
	plain := *n
	plain.Folded = false
	return &plain
}

// currentLines marks the judgement, and gives its side conditions lines of their own.
func (v View) currentLines(n *derivation.Node, place outlinePlace) []string {
	const mark = "  ← here"
	narrower := v
	if v.Width > 0 {
		narrower.Width = max(1, v.Width-columns(mark))
	}
	lines := []string{narrower.outlineLine(withoutFold(n), place) + v.paint(good, mark)}
	for _, condition := range v.conditionLines(n.Conditions) {
		lines = append(lines, v.faintStrokes(place.marginUnder(n))+condition)
	}
	return lines
}

// stateName matches what may be a name of the legend, such as σ₁₂ or md₁.
var stateName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\pL+[₀-₉]+`)
})

// legendFor spells out the names in some lines, on a line each. If they are too many, it
// keeps those of the last lines, which are nearest to the stop, and says that it leaves some out.
func (v View) legendFor(lines []string, legend []derivation.Definition, mostLines int) []string {
	kept := namesNeeded(lines, legend)
	room := mostLines - 1 // after an empty line
	if len(kept) == 0 || room < 1 {
		return nil
	}
	leftOut := 0
	if len(kept) > room {
		leftOut = len(kept) - (room - 1) // one line says so
		kept = kept[:room-1]
	}
	written := []string{""}
	for _, d := range legend {
		if slices.Contains(kept, d.Name) {
			textRoom := max(1, v.room()-columns(d.Name+" = "))
			written = append(written, v.Definition(d.Name, Cut(d.Text, textRoom)))
		}
	}
	if leftOut > 0 {
		written = append(written, v.Faint(Cut("⋮ "+english.Plural(leftOut, "name", "")+" left out", v.room())))
	}
	return written
}

// namesNeeded lists the names in some lines, from the last line up. After those of a
// line come the names that their definitions use, so that each line can be read in full.
func namesNeeded(lines []string, legend []derivation.Definition) []string {
	unlisted := map[string]string{}
	for _, d := range legend {
		unlisted[d.Name] = d.Text
	}
	var needed []string
	for _, line := range slices.Backward(lines) {
		wanted := stateName().FindAllString(line, -1)
		for i := 0; i < len(wanted); i++ {
			if text, isNew := unlisted[wanted[i]]; isNew {
				delete(unlisted, wanted[i])
				needed = append(needed, wanted[i])
				wanted = append(wanted, stateName().FindAllString(text, -1)...)
			}
		}
	}
	return needed
}
