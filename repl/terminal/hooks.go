package terminal

// Hooks are what an editor asks of the prompt. Positions are in bytes. Each is
// called on the goroutine that has called the editor.
type Hooks struct {
	// Complete gives the words that could replace the end of before, from start on.
	Complete func(before string) (start int, words []string)
	// List lays such words out.
	List func(words []string) []string
	// Paint colours a line, and gives one rune for each of its runes. Colours
	// do not nest. The cursor is negative once the line is entered.
	Paint func(line string, cursor int) string
	Warn  func(message string)
	// Resized, which may be nil, is called while a line is awaited: when the
	// window changes size, on Ctrl-L, and after fg. It says whether it has
	// repainted the whole screen, and left the cursor on a fresh line.
	Resized func() (repainted bool)
}
