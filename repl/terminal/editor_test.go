//go:build unix

package terminal

import (
	"bufio"
	"io"
	"os"
	"os/signal"
	"reflect"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/term"

	"apsrepl/lang/source"
)

var roomy = window{columns: 40, rows: 10}

func TestIndentIsForOneTypedLine(t *testing.T) {
	d := openDesk(t, roomy, testHooks())
	d.Indent(4)
	d.ask()
	d.press("", ">     |")
	d.finish("end;\r", lineRead{text: "  end;"})
	d.ask()
	d.finish("a\r", lineRead{text: "a"})
	d.Indent(4)
	d.ask()
	d.finish(ctrlD, lineRead{err: io.EOF})
}

func TestAPasteBringsItsOwnIndentation(t *testing.T) {
	const text = "a\r\r b\r]\r"
	for _, paste := range []string{text, pasteStart + text + pasteEnd, strings.ReplaceAll(text, "\r", "\r\n")} {
		d := openDesk(t, roomy, testHooks())
		d.Indent(4)
		d.ask()
		d.press("", ">     |")
		d.finish(paste, lineRead{text: "a"})
		for _, want := range []string{"", " b", "]"} {
			d.Indent(4)
			d.ask()
			d.finish("", lineRead{text: want})
		}
		d.Indent(4)
		d.ask()
		d.press("", "> a\n>\n>  b\n> ]\n>     |")
		d.finish(ctrlC, lineRead{err: ErrInterrupt})
	}
}

func TestPrefillAndEdit(t *testing.T) {
	d := openDesk(t, roomy, testHooks())
	d.Indent(2)
	d.Prefill("a\r\nb")
	d.ask()
	d.press("", "> a↵b|")
	d.finish("c"+ctrlX+ctrlE, lineRead{text: "a\nbc", err: ErrEdit})
	d.ask()
	d.press("", "> a↵bc\n> |")
	d.finish("\r", lineRead{})
}

func TestTheEndOfTheTerminalEndsTheInput(t *testing.T) {
	d := openDesk(t, roomy, testHooks())
	d.ask()
	d.press("a", "> a|")
	d.keyboard.Close()
	d.tty.WriteString("\n") // this ends the display's read, and only then is the keyboard closed
	d.finish("", lineRead{err: io.EOF})
}

// actAsChild gets Ctrl-C and reads a line, as a program does to which the terminal is lent.
func actAsChild(t *testing.T, keyboard, tty *os.File) {
	t.Helper()
	delivered := make(chan os.Signal, 1)
	signal.Notify(delivered, os.Interrupt)
	defer signal.Stop(delivered)
	must(t, syscall.Kill(os.Getpid(), syscall.SIGINT))
	<-delivered // or it might come after the test, and end the process

	keyboard.WriteString("for the childx" + backspace + "\r")
	got, err := bufio.NewReader(tty).ReadString('\n')
	if got != "for the child\n" {
		t.Errorf("the child reads %q, %v", got, err)
	}
}

func TestEditorLendsTheTerminal(t *testing.T) {
	d := openDesk(t, roomy, testHooks())
	raw, err := term.GetState(int(d.tty.Fd()))
	must(t, err)
	for range 3 {
		d.Lend(func() { actAsChild(t, d.keyboard, d.tty) })
		d.ask()
		d.finish("ours\r", lineRead{text: "ours"})
	}
	after, err := term.GetState(int(d.tty.Fd()))
	if !reflect.DeepEqual(after, raw) {
		t.Errorf("the terminal was %v and is %v, %v", raw, after, err)
	}
}

func TestPlainLendsTheTerminal(t *testing.T) {
	keyboard, tty := openPseudoTerminal(t, roomy)
	input := NewPlain(source.Lines(tty), io.Discard, listen(t))
	defer input.Close()
	for range 3 {
		keyboard.WriteString("ours\r")
		input.Indent(2)
		got, err := input.ReadLine(testPrompt)
		if got != "ours" || err != nil {
			t.Fatalf("got %q, %v", got, err)
		}
		input.Lend(func() { actAsChild(t, keyboard, tty) })
	}
}
