//go:build unix

package terminal

import (
	"strings"
	"testing"
)

// small is a window with room for 8 columns after the prompt.
var small = window{columns: 10, rows: 3}

func TestScreenShowsTheLineAndItsCursor(t *testing.T) {
	const tall = "aaaaaaaabbbbbbbbbbccccccccccdddddddddde"
	tests := []struct{ name, line, keys, want string }{
		{name: "wide characters", line: "变量 1", keys: left + left + left, want: "> 变|量 1"},
		{name: "an accent", line: accented + "t" + accented, keys: left, want: "> " + accented + "t|" + accented},
		{name: "an accent alone", line: "\u0301", want: "> ◌\u0301|"},
		{name: "emoji", line: "👍🏽😀", keys: left, want: "> 👍🏽|😀"},
		{name: "a tab", line: "a\tb", keys: left, want: "> a |b"},
		{name: "a control character", line: "a\u0085b", want: "> a\ufffdb|"},
		{name: "line ends", line: "a\nb", keys: left, want: "> a↵|b"},
		{name: "a wide character at the margin", line: "1234567变", keys: left, want: "> 1234567\n|变"},
		{name: "a full row", line: "12345678", want: "> 12345678\n|"},
		{name: "the last column", line: "12345678", keys: left, want: "> 1234567|8"},
		{name: "the end of a tall line", line: tall, want: "cccccccccc\ndddddddddd\ne|"},
		{name: "the start of a tall line", line: tall, keys: home, want: "> |aaaaaaaa\nbbbbbbbbbb\ncccccccccc"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			d := openDesk(t, small, testHooks())
			d.Remember(test.line)
			d.ask()
			d.press("", "> |")
			d.keyboard.WriteString(up)
			d.await("the entry", func(screen string) bool { return screen != "> |" })
			d.press(test.keys, test.want)
			if d.screen.ScrollbackLen() > 0 {
				t.Error("a part of the line has scrolled away")
			}
			d.finish("\r", lineRead{text: test.line})
		})
	}
}

func TestLineFollowsTheWindow(t *testing.T) {
	d := openDesk(t, small, testHooks())
	d.ask()
	d.press("123456789", "> 12345678\n9|")
	d.press(backspace+backspace, "> 1234567|")
	d.press("890abc"+left, "> 12345678\n90ab|c")
	d.resize(window{columns: 20, rows: 3})
	d.press("", "> 1234567890ab|c")
	d.resize(window{columns: 6, rows: 3})
	d.press("", "> 1234\n567890\nab|c")
	d.resize(window{columns: 1, rows: 1})
	d.press("", "|c")
	d.finish("\r", lineRead{text: "1234567890abc"})
}

func TestErasingCountsTheRowsThatATerminalHasFolded(t *testing.T) {
	_, tty := openPseudoTerminal(t, small)
	d := display{out: tty, toCursor: []cells{cellsOf(strings.Repeat("a", 25)), cellsOf("123456789变")}}
	if got := d.erasure(); got != cursorUp(4)+eraseDown {
		t.Errorf("got %q", got)
	}
}

func TestWhatStaysAboveTheLine(t *testing.T) {
	d := openDesk(t, window{columns: 20, rows: 6}, testHooks())
	d.ask()
	d.finish("ab"+left+ctrlC, lineRead{err: ErrInterrupt})
	d.ask()
	d.press("carr\t", "> ab^C\ncarré\ncarrè\n> carr|")
	d.press(ctrlL, "> carr|")
	d.press(ctrlR+"z", "(not found: z) carr|")
	d.press(escape, "> carr|")
	d.finish("\r", lineRead{text: "carr"})
}

func TestThePromptMayRepaintTheScreen(t *testing.T) {
	var d *desk
	paintings := ""
	hooks := testHooks()
	hooks.Resized = func() bool {
		paintings += "#"
		d.tty.WriteString(ClearScreen + paintings + "\n")
		return true
	}
	d = openDesk(t, small, hooks)
	d.ask()
	d.press("123456789", "> 12345678\n9|")
	d.press(ctrlL, "#\n> 12345678\n9|")
	d.resize(window{columns: 20, rows: 3})
	d.press("", "##\n> 123456789|")
	d.finish("\r", lineRead{text: "123456789"})
}
