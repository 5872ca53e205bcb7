package page

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
)

// framesAt writes the frames of the last statement of a run that has that many frames.
func framesAt(t *testing.T, program string, depth int) string {
	t.Helper()
	r := record(t, program, allSteps)
	for _, s := range slices.Backward(r.Steps) {
		if s.Stop && r.Frames.items[s.Frames].Level == depth {
			return r.writeFrames(s.Frames)
		}
	}
	t.Fatalf("no statement is %d calls deep", depth)
	return ""
}

func (r *recorder) writeFrames(list numberOf[frame]) string {
	if list == emptyList {
		return ""
	}
	f := r.Frames.items[list]
	title := strings.TrimSpace(fmt.Sprint(f.Level, " ", r.Texts.items[f.Name], " ", r.Texts.items[f.Waiting]))
	captured := r.writeCapture(f.Capture) + r.writeBindings(f.Shadowed)
	return r.writeFrames(f.Rest) + title + captured + ":" + r.writeBindings(f.Bindings) + "\n"
}

func (r *recorder) writeBindings(list numberOf[binding]) string {
	if list == emptyList {
		return ""
	}
	b := r.Bindings.items[list]
	x := r.Values.items[b.Value]
	text := b.Name + "=" + x.Text + r.writeCapture(x.Capture)
	if b.Shadowed {
		text = "~" + text
	}
	return r.writeBindings(b.Rest) + " " + text
}

// writeCapture gives the drawn bindings, and after a bar the names of the others.
func (r *recorder) writeCapture(number numberOf[capture]) string {
	if number == 0 {
		return ""
	}
	c := r.Captures.items[number]
	return "[" + strings.TrimSpace(r.writeBindings(c.Bindings)) + "|" + c.Others + "]"
}

func TestEachCallHasAFrameOfItsOwnNames(t *testing.T) {
	const program = "FUN REC fact int [n:int] (if (lt n 2) 1 (mul n (fact (sub n 1)))); ECHO (fact 2)"
	check(t, "frames", framesAt(t, program, 2), `0 top level ECHO ▢: fact=⟨fact⟩[|]
1 fact (mul 2 ▢): n=2 fact=⟨fact⟩
2 fact: n=1 fact=⟨fact⟩
`)
}

func TestAShadowedNameStaysInItsFrame(t *testing.T) {
	const program = "CONST x int 1; FUN f int [x:int] x; CONST x int 2; ECHO (f 3)"
	check(t, "frames", framesAt(t, program, 1), `0 top level ECHO ▢: ~x=1 f=⟨f⟩[|x] x=2
1 f ~x=1: x=3
`)
}

func TestACaptureShowsWhatIsUsedOrSeenNowhereElse(t *testing.T) {
	const program = `CONST used int 1; CONST idle int 2;
		FUN make (int -> int) [kept:int] [n:int] (add n used);
		CONST g (int -> int) (make 3); ECHO (g 4)`
	check(t, "frames", framesAt(t, program, 1),
		`0 top level ECHO ▢: used=1 idle=2 make=⟨make⟩[used=1|idle] g=⟨λ⟩[used=1 kept=3|idle]
1 λ[used=1 kept=3|idle]: n=4
`)
}

func TestADeepStackKeepsItsTwoEnds(t *testing.T) {
	var levels []string
	for line := range strings.Lines(framesAt(t, "PROC REC p [] [CALL p]; CALL p", 50)) {
		levels = append(levels, strings.Fields(line)[0])
	}
	check(t, "levels", strings.Join(levels, " "), "0 1 2 43 44 45 46 47 48 49 50")
}

func TestAFrameKeepsItsNewestNames(t *testing.T) {
	r := record(t, strings.Repeat("CONST x int 1; ", mostBindings+5)+"WHILE true []", allSteps)
	check(t, "names left out", r.Frames.items[r.lastStep().Frames].Older, 5)
}

func TestAChainOfClosuresIsFollowedOnlySoFar(t *testing.T) {
	const program = `FUN twice (int -> int) [f:(int -> int)] [x:int] (f (f x));
		FUN REC nest int [n:int, g:(int -> int)] (if (eq n 0) 0 (nest (sub n 1) (twice g)));
		ECHO (nest 12 [x:int] x)`
	r := record(t, program, allSteps)
	longest := 0
	for number := range r.Captures.items {
		longest = max(longest, strings.Count(r.writeCapture(numberOf[capture](number)), "["))
	}
	check(t, "the longest chain", longest, longestCaptureChain)
}

func TestAListPointsAtAllThatItHolds(t *testing.T) {
	const text = "VAR x int; CONST l (list (int -> int)) (cons [y:int] x (cons [y:int] y nil))"
	e, err := lang.NewContext(aps, lang.Options{Rules: rules.Builtin("lists")}).Start(lang.Source{File: source.New("test", text)})
	if err != nil {
		t.Fatal(err)
	}
	r := newRecorder(inFull, e)
	err = r.record(t.Context(), allSteps)
	if err != nil {
		t.Fatal(err)
	}
	list := r.Values.items[r.Bindings.items[r.Frames.items[r.Steps[len(r.Steps)-1].Frames].Bindings].Value]
	got := list.Text
	for part := list.Holds; part != 0; part = r.Values.items[part].Next {
		got += " " + r.writeCapture(r.Values.items[part].Capture)
	}
	check(t, "the list", got, "inCons(⟨λ⟩, inCons(⟨λ⟩, inNil)) [x=@0|] [|x]")
}
