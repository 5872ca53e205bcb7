package machine

import "apsrepl/lang/rule"

// A Judgement is a piece of code whose evaluation the rules speak of.
type Judgement struct {
	rule.Subject
	Relation rule.Relation
	Rule     *rule.Rule // if only one can conclude it
	Scope    *Slot      // the names in scope where it begins
	Line     int        // a breakpoint on this line stops where it begins; 0 for none
}

// A Mark is a step: its judgement begins, or is concluded.
type Mark struct {
	Judgement   *Judgement
	Concludes   bool
	Scope, Held *Slot // as in a Site

	// Where a judgement begins:
	StartsCommand bool         // or the body of an expression function: :step stops here
	Enters        *Proto       // the function whose body begins here
	Opens         []*Judgement // the blocks and sequences that begin with it, outermost first

	// Where it is concluded:
	Conclusion
	MayWrite, MayPrint bool // what its code can do
}

// A Conclusion says how a judgement ends.
type Conclusion struct {
	Rule      *rule.Rule
	Choose    func(registers []Value) *rule.Rule // in place of Rule, when that depends on values
	Detail    func(registers []Value) string     // optional: how the value was computed
	Value     Operand
	Call      *Work // if it is a call: its code and its operands
	Continues bool  // a sequence or loop whose rest comes next
	Restricts bool  // σ/ρ: cells may be freed here
}

// A Verdict is a Conclusion as it turned out in a run.
type Verdict struct {
	Detail   string
	Value    Value
	HasValue bool
}

// Mark is the mark of the current step, or nil before the first and after the last.
func (m *Machine) Mark() *Mark {
	proto := m.proto()
	if m.passed == 0 || m.status != Paused || !proto.traced() {
		return nil
	}
	return &proto.code.Marks[proto.indexOf(m.pc)][m.passed-1]
}

// RuleAt is the one that concludes at mark, which must be the current one. It is nil where a judgement begins.
func (m *Machine) RuleAt(mark *Mark) *rule.Rule {
	if mark.Choose != nil {
		return mark.Choose(m.stack[m.base:])
	}
	return mark.Rule
}

// Verdict is the value of mark, which must be the current one.
func (m *Machine) Verdict(mark *Mark) Verdict {
	registers := m.stack[m.base:]
	var verdict Verdict
	if mark.Detail != nil {
		verdict.Detail = mark.Detail(registers)
	}
	verdict.Value, verdict.HasValue = mark.Value.get(registers)
	return verdict
}

// An Operand says where a value is. The zero Operand is no value at all.
type Operand struct {
	where    operandPlace
	register Reg
	constant Value
}

type operandPlace uint8

const (
	absent operandPlace = iota
	inRegister
	known
)

// InRegister is the value that a register holds.
func InRegister(r Reg) Operand { return Operand{where: inRegister, register: r} }

// Known is a value that is known before the run.
func Known(v Value) Operand { return Operand{where: known, constant: v} }

// Register is the register of o, if it is in one.
func (o Operand) Register() (Reg, bool) { return o.register, o.where == inRegister }

// Constant is the value of o, if it is known before the run.
func (o Operand) Constant() (Value, bool) { return o.constant, o.where == known }

// Of is o's value among a frame's registers.
func (o Operand) Of(registers []Value) Value {
	value, _ := o.get(registers)
	return value
}

// get is Of, and says whether there is a value.
func (o Operand) get(registers []Value) (Value, bool) {
	if o.where == inRegister {
		return registers[o.register], true
	}
	return o.constant, o.where == known
}
