package page

import (
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/view"
)

// The most that is shown of what closures have captured.
const (
	longestCaptureChain  = 4  // in a row, each reached from the one before
	mostCapturedBindings = 8  // bindings in one
	mostOtherColumns     = 18 // for the names of its others
)

// value describes x. If it is a closure, so many captures are followed from it.
func (r *recorder) value(x lang.Value, capturesLeft int) value {
	const emptyVector = "[]" // it has no cell to point at
	shown := value{Text: r.View.Atom(x), Kind: x.Kind()}
	if at, ok := x.Address(); ok && x.String() != emptyVector {
		shown.To = at.String()
	}
	if x.Kind() == lang.Closure && capturesLeft > 0 {
		shown.Capture = r.capture(x, capturesLeft-1)
	}
	return shown
}

// captureIfDrawn is the capture of a closure, or 0 if no binding of it is drawn.
func (r *recorder) captureIfDrawn(closure lang.Value) numberOf[capture] {
	number := r.capture(closure, longestCaptureChain-1)
	if r.Captures.items[number].Bindings == emptyList {
		return 0
	}
	return number
}

// A captureQuery is what decides a capture. Without its second part,
// a chain that is built link by link would have no bound.
type captureQuery struct {
	closure      lang.Value
	capturesLeft int
}

// capture gives the number of the ρ that a closure captured, or 0 for a primitive.
func (r *recorder) capture(closure lang.Value, capturesLeft int) numberOf[capture] {
	query := captureQuery{closure: closure, capturesLeft: capturesLeft}
	number, known := r.captureNumbers[query]
	if known {
		return number
	}
	function := closure.Function()
	if function.Code.File == nil {
		return 0
	}
	drawn, others := r.splitCaptured(closure)
	described := capture{
		Code:   function.Name + " " + function.Code.Excerpt(mostText),
		Others: view.Cut(strings.Join(others, ", "), mostOtherColumns),
	}
	for _, b := range drawn {
		shown := r.value(b.Value, capturesLeft)
		if r.findTopLevel().values[b.Value] { // its capture is drawn beside the top level, and its name is enough
			shown.Capture = 0
		}
		described.Bindings = r.bind(described.Bindings, b, shown)
	}
	number = r.Captures.number(described)
	r.captureNumbers[query] = number
	return number
}

// splitCaptured picks the bindings that are worth a row: those that the closure's code uses, and those that
// the top level does not show. Otherwise each function would repeat all that was declared before it.
func (r *recorder) splitCaptured(closure lang.Value) (drawn []lang.Binding, others []string) {
	uses := closure.Function().Uses
	for _, b := range closure.Env() {
		isUsed := slices.ContainsFunc(uses, func(used lang.Binding) bool { return used.Name == b.Name })
		isWorthARow := b.Value.Kind() != lang.Class && (isUsed || !r.findTopLevel().bindings[b])
		if isWorthARow && len(drawn) < mostCapturedBindings {
			drawn = append(drawn, b)
		} else {
			others = append(others, b.Name)
		}
	}
	return drawn, others
}

// topLevel is what the ρ of the top level holds.
type topLevel struct {
	bindings map[lang.Binding]bool
	values   map[lang.Value]bool
}

func newTopLevel(state lang.State) topLevel {
	top := topLevel{bindings: map[lang.Binding]bool{}, values: map[lang.Value]bool{}}
	for _, b := range state.WholeEnv() {
		b.Shadowed = false // as it is in the ρ of a closure
		top.bindings[b] = true
		top.values[b.Value] = true
	}
	return top
}
