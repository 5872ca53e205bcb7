package terminal

import (
	"testing"
	"unsafe"

	"golang.org/x/sys/windows"
)

func TestConsoleEventsBecomeText(t *testing.T) {
	const recordSize = 20
	if unsafe.Sizeof(event{}) != recordSize {
		t.Errorf("an event takes %d bytes", unsafe.Sizeof(event{}))
	}
	events := []event{
		{kind: windows.KEY_EVENT, down: 1}, // AltGr itself
		{kind: windows.KEY_EVENT, down: 1, character: '['},
		{kind: windows.KEY_EVENT, down: 0, character: '['},
		{kind: windows.FOCUS_EVENT, down: 1, character: 'x'},
		{kind: windows.KEY_EVENT, down: 1, character: 'é', repeats: 2},
		{kind: windows.KEY_EVENT, down: 1, character: 0xd83d},
		{kind: windows.KEY_EVENT, down: 1, character: 0xde00},
	}
	if got := string(new(keyboard).textOf(events)); got != "[éé😀" {
		t.Errorf("got %q", got)
	}
}
