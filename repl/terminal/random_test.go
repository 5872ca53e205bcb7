//go:build unix

package terminal

import (
	"math/rand/v2"
	"strings"
	"testing"
)

// randomKeys are all the keys that leave a line unfinished, and texts that are hard to draw.
var randomKeys = []string{
	"a", "c", "al", "end", "]", " ", "0123456789", "é", accented, "\u0301", "变", "变量", "😀", "👍🏽", lineEnd, "\xff",
	home, ctrlE, left, left, right, wordLeft, wordRight, up, up, down, backspace, deleteKey, cutWordRight,
	ctrlG, ctrlK, ctrlL, ctrlR, ctrlS, ctrlT, ctrlU, ctrlW, ctrlY, ctrlZ, ctrlX + left, "\t", "\x00", "\x1c",
	escape + "x", escape + backspace, "\x1b[15~", pasteStart + "a\tb" + pasteEnd,
}

// marker is typed last. It shows that the editor has caught up, and where its cursor is.
const marker = "§"

// listMark stands for a list of completions, which stays above the line.
const listMark = "#"

// squeeze drops what depends on where the rows end.
var squeeze = strings.NewReplacer("\n", "", " ", "", "◌", "").Replace

func TestRandomKeysLeaveOnTheScreenWhatEnterSends(t *testing.T) {
	const seeds, linesForEach = 10, 15
	for seed := range uint64(seeds) {
		random := rand.New(rand.NewPCG(seed, seed))
		size := window{columns: 5 + random.IntN(30), rows: 2 + random.IntN(10)}
		hooks := testHooks()
		hooks.List = func([]string) []string { return []string{listMark} }
		d := openDesk(t, size, hooks)
		for range linesForEach {
			d.Indent(random.IntN(5))
			checkRandomLine(d, random, size)
		}
	}
}

func checkRandomLine(d *desk, random *rand.Rand, size window) {
	d.tty.WriteString(ClearScreen)
	d.ask()
	d.await("the prompt", func(screen string) bool { return !strings.Contains(screen, marker) })
	typed := ""
	for range random.IntN(60) {
		one := randomKeys[random.IntN(len(randomKeys))]
		typed += one
		take(d.drawn)
		d.keyboard.WriteString(one)
		d.awaitDrawing("a drawing") // so that each is made over the last
	}
	d.keyboard.WriteString(right + marker) // the arrow ends any search
	screen := d.await(marker, func(screen string) bool { return strings.Contains(screen, marker) })
	d.keyboard.WriteString("\r")
	answer := <-d.answers
	must(d.t, answer.err)
	d.Remember(strings.ReplaceAll(answer.text, marker, ""))

	sent := squeeze(testPrompt + strings.Replace(showLineEnds(answer.text), marker, marker+"|", 1))
	afterLists := strings.TrimPrefix(screen[strings.LastIndex(screen, listMark)+1:], "\n")
	shown := squeeze(afterLists)
	fillsWindow := strings.Count(afterLists, "\n")+1 >= size.rows
	showsAPart := fillsWindow && strings.Contains(sent, shown)
	if shown != sent && !showsAPart {
		d.t.Fatalf("%+v, after %q the screen is\n%s\nand Enter sends %q", size, typed, screen, answer.text)
	}
}
