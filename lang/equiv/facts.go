package equiv

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"

	"apsrepl/lang/vm/machine"
)

// A fact is one value that a run has left: its result, the content of an input, or a part of
// another fact's value. Two runs end alike if they list the same facts. A block that was there at the
// start is known by its address, and one that the run has made by what it holds.
type fact struct {
	value  machine.Value
	owner  int  // the rank of the fact whose block or closure holds it; else ofInput or ofResult
	index  int  // of the cell there, or of the input
	isNew  bool // value is a block that the run has made
	sameAs int  // if so, the rank of the first fact with that block
}

const (
	ofInput  = -1
	ofResult = -2
)

// gatherFacts lists the result and the inputs, then what they lead to, breadth first.
func (r *run) gatherFacts(m *machine.Machine) []fact {
	facts := make([]fact, 0, len(r.draft.inputs)+1)
	if r.code.isExpression() {
		facts = append(facts, fact{value: r.code.result(m), owner: ofResult})
	}
	for i, in := range r.draft.inputs {
		facts = append(facts, fact{value: in.content(), owner: ofInput, index: i})
	}
	firstWith := map[machine.Block]int{}
	for rank := 0; rank < len(facts) && !r.isOverBudget(); rank++ { // the list grows on the way
		r.work += workOfFact
		value := facts[rank].value
		if closure := value.Closure(); closure != nil {
			for i, captured := range closure.Captured {
				facts = append(facts, fact{value: captured, owner: rank, index: i})
			}
		}
		block := blockOf(value)
		if block == nil || block.Addr() < r.first || isEmptyVector(value) {
			continue
		}
		facts[rank].isNew = true
		if first, met := firstWith[block]; met {
			facts[rank].sameAs = first
			continue
		}
		firstWith[block] = rank
		facts[rank].sameAs = rank
		r.work += int64(block.Len()) * workOfFact
		for i := 0; i < block.Len() && !r.isOverBudget(); i++ {
			facts = append(facts, fact{value: block.At(i), owner: rank, index: i})
		}
	}
	return facts
}

// isEmptyVector says whether v is a vector with no address, which nothing tells from another.
func isEmptyVector(v machine.Value) bool { return v.Vector() != nil && v.Vector().Len() == 0 }

// fingerprintOf also gives the number of bytes that it has hashed.
func fingerprintOf(facts []fact) (machine.Fingerprint, int) {
	var bytes []byte
	for _, f := range facts {
		bytes = f.appendTo(bytes)
	}
	return hashOf(bytes), len(bytes)
}

func hashOf(bytes []byte) machine.Fingerprint {
	hash := sha256.Sum256(bytes)
	return machine.Fingerprint{binary.BigEndian.Uint64(hash[:8]), binary.BigEndian.Uint64(hash[8:])}
}

// appendTo writes f as bytes that are the same only for the same fact.
func (f fact) appendTo(bytes []byte) []byte {
	block, index := f.value.Place()
	if block == nil || isEmptyVector(f.value) {
		return appendAtom(bytes, f.value)
	}
	place := block.Addr()
	if f.isNew {
		place = int64(-1 - f.sameAs) // negative, so that it is no address
	}
	bytes = append(bytes, byte(f.value.Kind()))
	bytes = binary.AppendVarint(bytes, place)
	bytes = binary.AppendVarint(bytes, int64(index))
	return appendShape(bytes, block)
}

// appendShape writes the length of a block, and its class if it has one.
func appendShape(bytes []byte, block machine.Block) []byte {
	bytes = binary.AppendVarint(bytes, int64(block.Len()))
	if object, ok := block.(*machine.Object); ok {
		return appendText(bytes, object.Class.Name)
	}
	return appendText(bytes, "")
}

// The first bytes of a value that is no block. They are apart from every machine.Kind.
const (
	smallTag = 'n'
	textTag  = 't'
)

// appendAtom writes a value that is no block. A function is known by its text, and by the names that it has captured.
func appendAtom(bytes []byte, v machine.Value) []byte {
	if n, isSmall := v.Small(); isSmall {
		return binary.AppendVarint(append(bytes, smallTag), n)
	}
	bytes = append(bytes, textTag, byte(v.Kind()))
	switch v.Kind() {
	case machine.KindInt:
		return appendText(bytes, v.Big().Text(16)) // much quicker to write than decimal
	case machine.KindReal:
		return appendText(bytes, fmt.Sprintf("%x/%x", v.Rat().Num(), v.Rat().Denom()))
	case machine.KindClosure:
		return appendText(bytes, functionText(v.Closure()))
	default:
		return appendText(bytes, v.String())
	}
}

func appendText(bytes []byte, text string) []byte {
	return append(binary.AppendVarint(bytes, int64(len(text))), text...)
}
