package machine

import "unsafe"

// What things count for against the limit on memory, in bytes. The size of a
// closure, a block or a page comes on top of the values that it holds.
const (
	valueSize = int64(unsafe.Sizeof(Value{}))
	wordSize  = 8 // a packed cell of a vector, or a piece of a big integer
	callSize  = 8 // the note of where a call returns to

	bigIntSize  = 64
	envSize     = 48
	closureSize = 48
	cellSize    = 48
	originSize  = 32
	objectSize  = 48
	vectorSize  = 96
	pageSize    = 80
	lineSize    = 24 // a line of ω, besides its text
)

func sizeOfValues(count int) int64 { return valueSize * int64(count) }
func sizeOfWords(count int) int64  { return wordSize * int64(count) }
func sizeOfCalls(count int) int64  { return callSize * int64(count) }
