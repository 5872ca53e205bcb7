package machine

import (
	"context"
	"errors"
	"runtime"
	"unsafe"

	"github.com/dustin/go-humanize"
)

// The limits on time and on memory.

// poll gives the outside its turn. If the time is up, the run fails.
func (m *Machine) poll(ctx context.Context) (cancelled bool) {
	m.work = 0
	if m.config.Heartbeat != nil {
		m.config.Heartbeat()
	}
	err := ctx.Err()
	if !errors.Is(err, context.DeadlineExceeded) {
		return err != nil
	}
	if !m.replaying {
		m.fail(limitError{message: context.Cause(ctx).Error()})
	}
	return false
}

// charge counts an allocation. The count only grows, so when it passes the
// limit a walk finds out how much is really still reachable.
func (m *Machine) charge(bytes int64) error {
	store := m.store
	store.allocated += bytes
	store.used += bytes
	if store.used <= m.config.MaxMemory || m.replaying {
		return nil
	}
	return m.recount(bytes)
}

// recount measures what is in use, and says whether so many bytes more would pass the limit.
func (m *Machine) recount(wanted int64) error {
	limit := m.config.MaxMemory
	reachable := m.footprint().bytes
	if reachable+wanted > limit {
		m.store.used = reachable
		return m.outOfMemory()
	}
	slack := limit / 8 // close to the limit, do not walk at every allocation
	m.store.used = min(reachable+wanted, limit-slack)
	return nil
}

// footprint walks the memory that the program can still use.
func (m *Machine) footprint() *walker {
	w := m.store.newWalker()
	w.bytes = sizeOfValues(len(m.stack)) + sizeOfCalls(cap(m.calls)) + m.outputBytes
	w.walk(Roots{Machine: m})
	return w
}

func (m *Machine) outOfMemory() error {
	message := "the memory limit of " + humanize.IBytes(uint64(m.config.MaxMemory)) + " is passed"
	if runtime.GOOS == "js" {
		return limitError{message: message, hint: "does the program end? If it does, a terminal gives it more memory"}
	}
	return limitError{message: message, hint: "--max-memory sets the limit"}
}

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
