package view

import (
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
)

// How much of a value shows before it is cut.
const (
	mostDigits = 1000
	atomDigits = 60 // of a number that shares its line with others
	mostCells  = 20
	leastCells = 3 // however narrow the terminal
	mostUses   = 4
	mostData   = 400
	mostCode   = 48
	leastCode  = 12 // however narrow the terminal
)

// limit is one of those bounds, or what stands for none in a view that is Uncut.
func (v View) limit(usual int) int {
	const plenty = 5_000_000 // rows that are shared can make a small σ very long to write
	if v.Uncut {
		return plenty
	}
	return usual
}

// Atom writes a value without following its addresses.
func (v View) Atom(x lang.Value) string {
	if x.Kind() == lang.Data {
		return v.data(x, v.limit(mostCode))
	}
	text := x.String()
	switch x.Kind() {
	case lang.Integer:
		return v.paint(number, v.scalar(cutDigits(text, v.limit(atomDigits))))
	case lang.Real:
		return v.paint(number, cutDigits(text, v.limit(atomDigits)))
	case lang.Boolean:
		return v.paint(number, v.scalar(text))
	case lang.Nil:
		return v.paint(number, text)
	case lang.Unset:
		return v.Faint(text)
	case lang.Reference:
		if v.Notation == derivation.Formal {
			text = "inA(" + text + ")"
		}
		return v.paint(address, text)
	case lang.Vector:
		if v.Notation == derivation.Formal {
			block, _ := x.Block()
			text = fmt.Sprintf("inB(@%d, %d)", block.First(), block.Len())
		}
		return v.paint(address, text)
	case lang.Object:
		return v.paint(address, text)
	case lang.Closure:
		return v.paint(builtin, v.closureName(x))
	case lang.Class:
		return v.paint(builtin, Cut(text, v.limit(mostCode)))
	default:
		panic(fmt.Sprintf("view: unknown kind of value %q", x.Kind()))
	}
}

// cutDigits keeps only the two ends of a number longer than limit.
func cutDigits(text string, limit int) string {
	const ends = 20
	if len(text) <= limit {
		return text
	}
	return text[:ends] + ellipsis + text[len(text)-ends:]
}

// Value writes a value with what it leads to. If it is cut, it names rest, the command that shows it all.
func (v View) Value(x lang.Value, rest string) string {
	return v.withRest(v.Summary(x), x, rest)
}

// Summary is Value for an editor, which has its own way to the rest: it names no command.
func (v View) Summary(x lang.Value) string { return v.value(x, v.limit(mostDigits)) }

// BlockSummary is what a vector or an object holds, without its address.
func (v View) BlockSummary(block lang.Block) string { return v.contents(block, v.limit(mostCells)) }

// contents writes all the fields of an object, or so many cells of a vector and of its rows.
func (v View) contents(block lang.Block, most int) string {
	isVector := block.Kind() == lang.Vector
	if !isVector {
		most = block.Len()
	}
	return block.Format(most, v.className, func(_ lang.Address, x lang.Value) (text string, inFull bool) {
		return v.Atom(x), isVector && x.Kind() == lang.Vector
	})
}

func (v View) className(name string) string { return v.paint(typed, name) }

// withRest is withCommand for the text of x, and gives its size too.
func (v View) withRest(text string, x lang.Value, rest string) string {
	if !hasCut(text) { // the size of an integer takes time to find
		return text
	}
	return v.withCommand(text, sizeOf(x.Content())+rest)
}

// withCommand names the command that shows all of a text, if that has a cut.
func (v View) withCommand(text, command string) string {
	if !hasCut(text) {
		return text
	}
	return text + v.Faint(" ("+command+")")
}

func hasCut(text string) bool { return strings.Contains(text, ellipsis) }

func sizeOf(x lang.Value) string {
	switch x.Kind() {
	case lang.Integer:
		return english.Plural(len(strings.TrimPrefix(x.String(), "-")), "digit", "") + ": "
	case lang.Vector:
		block, _ := x.Block()
		return english.Plural(block.Len(), "cell", "") + ": "
	default:
		return ""
	}
}

// PrintCommand is the command that shows all of an expression.
func PrintCommand(expression string) string {
	const longest = 30
	expression = strings.TrimSpace(expression)
	if len(expression) > longest || strings.Contains(expression, "\n") {
		return ":print and the same expression"
	}
	return ":print " + expression
}

func (v View) value(x lang.Value, digitLimit int) string {
	switch x.Kind() {
	case lang.Integer:
		return v.paint(number, v.scalar(cutDigits(x.String(), digitLimit)))
	case lang.Real:
		return v.paint(number, x.String())
	case lang.Boolean, lang.Nil, lang.Unset:
		return v.Atom(x)
	case lang.Reference:
		return v.Atom(x) + " ↦ " + v.value(x.Content(), digitLimit)
	case lang.Vector:
		return v.vector(x)
	case lang.Object:
		block, _ := x.Block()
		return v.BlockSummary(block) + v.Faint(" at ") + v.paint(address, lang.Address{At: block.First()}.String())
	case lang.Closure:
		return v.closure(x.Function(), v.limit(clamp(v.room()/2, leastCode, mostCode)))
	case lang.Class:
		return v.class(x)
	case lang.Data:
		return v.data(x, min(digitLimit, v.limit(mostData)))
	default:
		panic(fmt.Sprintf("view: unknown kind of value %q", x.Kind()))
	}
}

// data writes a value that a rule file has added, with its parts in the view's notation.
func (v View) data(x lang.Value, longest int) string {
	colorless := v
	colorless.Color = false // which a cut would spoil
	return v.paint(builtin, x.Format(longest, colorless.Atom))
}

func (v View) vector(x lang.Value) string {
	block, _ := x.Block()
	cells := mostCells
	if v.Width > 0 {
		cells = clamp(v.Width/10, leastCells, mostCells)
	}
	text := v.contents(block, v.limit(cells))
	if block.Len() == 0 {
		return text
	}
	return text + v.Faint(" at ") + v.Atom(x)
}

func isPrimitive(f lang.Function) bool { return f.Code.File == nil }

// closure is the code, and the part of its ρ that the code names. The code is cut after codeRoom characters.
func (v View) closure(f lang.Function, codeRoom int) string {
	if isPrimitive(f) {
		return v.paint(builtin, "⟨"+f.Name+"⟩")
	}
	text := Safe(f.Code.Excerpt(codeRoom))
	if len(f.Uses) > 0 {
		text += ", {" + v.uses(f) + "}"
	}
	if v.Notation == derivation.Formal {
		return v.paint(builtin, closureTag(f)+"(") + text + v.paint(builtin, ")")
	}
	return v.paint(builtin, "⟨") + text + v.paint(builtin, "⟩")
}

// uses is the first few bindings that the code of f names. For a function under its own name, the name is enough.
func (v View) uses(f lang.Function) string {
	var uses []string
	for _, b := range firstOf(f.Uses, v.limit(mostUses)) {
		if b.Value.Kind() == lang.Closure && b.Value.Function().Name == b.Name {
			uses = append(uses, b.Name)
		} else {
			uses = append(uses, b.Name+" = "+v.Atom(b.Value))
		}
	}
	if len(f.Uses) > v.limit(mostUses) {
		uses = append(uses, ellipsis)
	}
	return strings.Join(uses, ", ")
}

// closureTag is inF, inFR, inP or inPR, unless a rule file has its own.
func closureTag(f lang.Function) string {
	if f.Tag != "" {
		return f.Tag
	}
	tag := "inF"
	if f.Block {
		tag = "inP"
	}
	if f.Recursive {
		tag += "R"
	}
	return tag
}

func (v View) class(x lang.Value) string {
	super, members, methods := x.Members()
	for _, method := range methods {
		members = append(members, method.Name+"()")
	}
	text := v.paint(typed, strings.TrimPrefix(x.String(), "class "))
	if super != "" {
		text += v.Faint(" extends ") + v.paint(typed, super)
	}
	return text + " {" + strings.Join(members, ", ") + "}"
}

// scalar writes an integer or a boolean, given as a program prints it, in the view's notation.
func (v View) scalar(text string) string {
	if v.Scalar == nil {
		return text
	}
	return v.Scalar(text)
}

// scalarInText matches an integer or a boolean where a value starts, with what stands before and after it.
var scalarInText = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(^|= ?|\[|\pL\(|, )(-?[0-9]+|true|false)\b([./…]?)`)
})

// Values writes in the view's notation a text that lists values as a program prints them: f(n = 3), or [1, 2].
func (v View) Values(text string) string {
	// Package equiv starts a function's code with these words: see functionPrefix there.
	isCode := strings.HasPrefix(text, "the function ")
	if v.Scalar == nil || isCode {
		return text
	}
	return scalarInText().ReplaceAllStringFunc(text, func(match string) string {
		parts := scalarInText().FindStringSubmatch(match)
		isWhole := parts[3] == "" // else it starts a real, or a number that is cut
		if !isWhole {
			return match
		}
		return parts[1] + v.Scalar(parts[2])
	})
}

// closureName is a closure without its code, as in ⟨f⟩ or inF(f).
func (v View) closureName(x lang.Value) string {
	f := x.Function()
	if v.Notation != derivation.Formal || isPrimitive(f) {
		return Cut(x.String(), v.limit(mostCode))
	}
	return closureTag(f) + "(" + Cut(f.Name, v.limit(mostCode)) + ")"
}
