package machine

import (
	"fmt"
	"strings"
	"testing"
)

// A diary is a Probe that writes down what it hears.
type diary struct{ lines []string }

func (d *diary) Touch(block Block, i int) { d.lines = append(d.lines, AddressOf(block, i)) }

func (d *diary) Compare(_ *Instr, x, y Value, _ bool) {
	d.lines = append(d.lines, fmt.Sprintf("%s ? %s", x, y))
}

func (d *diary) Index(_ *Instr, vector *Vector, index Value) {
	d.lines = append(d.lines, fmt.Sprintf("%s of %d", index, vector.Len()))
}

func TestAProbeHearsWhatARunDependsOn(t *testing.T) {
	store := &Store{}
	cell := cellOf(store, Int(1))
	vector := vectorOf(store, Int(5), Int(6))
	pair := pairOf(store, Int(0), pairOf(store, Nil(), Nil()))
	code := Code{Registers: 5, Instrs: []Instr{
		op(Load, 4, 1, 0), op(Nth, 4, 2, 4), op(JumpIfLessK, 4, 9, 1), op(Print, 3, 0, 0), halt,
	}}
	heard := &diary{}
	stretch := start(t, store, code, cell, vector, pair).RunProbed(heard, 100, Forever)
	check(t, "the status", stretch.Status, Finished)
	check(t, "the diary", strings.Join(heard.lines, ", "), "@0, 1 of 2, @2, 6 ? 9, @4.x, @4.y, @3.x, @3.y")
}

func TestAProbedRunTellsALimitFromAnError(t *testing.T) {
	code := Code{Registers: 2, Instrs: []Instr{op(Alloc, 1, 1, int32(KindInt)), halt}}
	for size, isLimit := range map[int64]bool{-1: false, testMemory: true} {
		stretch := start(t, &Store{}, code, Int(size)).RunProbed(&diary{}, 100, Forever)
		check(t, "the status", stretch.Status, Failed)
		check(t, "HitLimit", stretch.HitLimit, isLimit)
	}
}

func TestAProbedRunMakesNoVectorThatIsTooMuchWork(t *testing.T) {
	code := Code{Registers: 2, Instrs: []Instr{op(Alloc, 1, 1, int32(KindInt)), halt}}
	stretch := start(t, &Store{}, code, Int(1000)).RunProbed(&diary{}, 100, 999)
	check(t, "the stretch", stretch, Stretch{Status: Paused, HitLimit: true})
}
