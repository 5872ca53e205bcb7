package terminal

import (
	"os"
	"time"
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/sys/windows"
)

// A keyboard is the input of a console, in its virtual-terminal mode, which needs
// Windows 10. There the console itself turns keys into characters and escape sequences.
// readline's reader does that instead, and takes the AltGr of a French [ for Alt.
type keyboard struct {
	handle    windows.Handle
	firstHalf rune // of a character that takes two events, or 0
}

// An event is Windows's INPUT_RECORD, laid out for a key.
type event struct {
	kind       uint16
	down       int32
	repeats    uint16
	virtualKey uint16
	_          uint16 // the scan code
	character  uint16
	_          uint32 // the state of Shift, Ctrl and Alt
}

var readConsoleInput = windows.NewLazySystemDLL("kernel32.dll").NewProc("ReadConsoleInputW")

func newKeyboard(file *os.File) *keyboard { return &keyboard{handle: windows.Handle(file.Fd())} }

// askForSequences sets the virtual-terminal mode.
func (k *keyboard) askForSequences() error {
	var mode uint32
	err := windows.GetConsoleMode(k.handle, &mode)
	if err != nil {
		return err
	}
	return windows.SetConsoleMode(k.handle, mode|windows.ENABLE_VIRTUAL_TERMINAL_INPUT)
}

// await waits until read has something to give, if only an error.
func (k *keyboard) await(limit time.Duration) bool {
	outcome, err := windows.WaitForSingleObject(k.handle, uint32(limit.Milliseconds()))
	return err != nil || outcome == windows.WAIT_OBJECT_0
}

// read takes events, since a read of text would wait on after an event that is no character.
func (k *keyboard) read() ([]byte, error) {
	var events [1024]event
	var count uint32
	succeeded, _, err := readConsoleInput.Call(
		uintptr(k.handle),
		uintptr(unsafe.Pointer(&events[0])),
		uintptr(len(events)),
		uintptr(unsafe.Pointer(&count)),
	)
	if succeeded == 0 {
		return nil, err
	}
	return k.textOf(events[:count]), nil
}

// textOf gives what some events have typed, in UTF-8.
func (k *keyboard) textOf(events []event) []byte {
	var text []byte
	for _, one := range events {
		for range one.timesTyped() {
			text = k.appendCharacter(text, rune(one.character))
		}
	}
	return text
}

func (e event) timesTyped() uint16 {
	const altKey = 0x12 // a character typed by its number comes when Alt is released
	types := e.kind == windows.KEY_EVENT && e.character != 0 && (e.down != 0 || e.virtualKey == altKey)
	if !types {
		return 0
	}
	return max(1, e.repeats)
}

func (k *keyboard) appendCharacter(text []byte, character rune) []byte {
	firstHalf := k.firstHalf
	k.firstHalf = 0
	switch {
	case !utf16.IsSurrogate(character):
		return utf8.AppendRune(text, character)
	case firstHalf == 0:
		k.firstHalf = character
		return text
	}
	return utf8.AppendRune(text, utf16.DecodeRune(firstHalf, character))
}

// Windows has no jobs to stop or to resume.

func (k *keyboard) inBackground() bool { return false }

func (k *keyboard) hasJobControl() bool { return false }

func notifyOfContinuing(chan<- os.Signal) {}

func stopJob(<-chan os.Signal) {}
