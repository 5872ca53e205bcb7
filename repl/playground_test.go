package repl

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"

	"apsrepl/repl/lesson"
	"apsrepl/repl/web/browser"
)

// A fakePage is the playground's page, with no browser. It is the prompt's browser.Port.
type fakePage struct {
	t        *testing.T
	requests chan browser.Request
	replies  chan browser.Reply
	sent     int

	program browser.Program
	ready   browser.Ready
	picture string          // the last one, as JSON
	others  []browser.Reply // all that is neither output nor Ready
}

func openPage(t *testing.T, name, text string) *fakePage {
	p := &fakePage{
		t:        t,
		requests: make(chan browser.Request, 10),
		replies:  make(chan browser.Reply, 10_000),
		program:  browser.Program{Name: name, Text: text},
	}
	go servePlayground(p)
	t.Cleanup(func() { close(p.requests) })
	p.await()
	return p
}

func (p *fakePage) Send(reply browser.Reply) { p.replies <- reply }

func (p *fakePage) Receive() []browser.Request {
	request, open := <-p.requests
	if !open {
		return nil
	}
	return []browser.Request{request}
}

func (p *fakePage) Poll() []browser.Request {
	if len(p.requests) == 0 {
		return nil
	}
	return p.Receive()
}

func (p *fakePage) post(request browser.Request) {
	p.sent++
	request.Number = p.sent
	request.Program = p.program
	p.requests <- request
}

var colours = regexp.MustCompile("\x1b\\[[0-9;]*m")

// await gives the output, up to the answer to the last request.
func (p *fakePage) await() string {
	var output strings.Builder
	for {
		reply := <-p.replies
		output.WriteString(reply.Output)
		if reply.Ready == nil {
			reply.Output = ""
			p.others = append(p.others, reply)
			continue
		}
		p.ready = *reply.Ready
		if p.ready.Picture != nil {
			p.picture = string(p.ready.Picture)
		}
		if p.ready.Answered == p.sent {
			return colours.ReplaceAllString(output.String(), "")
		}
	}
}

func (p *fakePage) ask(request browser.Request) string {
	p.post(request)
	return p.await()
}

func (p *fakePage) click(kind browser.RequestKind) string { return p.ask(browser.Request{Kind: kind}) }

func (p *fakePage) enter(text string) string {
	return p.ask(browser.Request{Kind: browser.Type, Text: text})
}

// expect checks that a text has each of some parts.
func (p *fakePage) expect(text string, parts ...string) {
	p.t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			p.t.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

// replied is the JSON of the replies that are neither output nor Ready.
func (p *fakePage) replied() string {
	data, _ := json.Marshal(p.others)
	return string(data)
}

func (p *fakePage) breakpointLines() []int {
	var lines []int
	for _, breakpoint := range p.ready.Breakpoints {
		lines = append(lines, breakpoint.Line)
	}
	return lines
}

const threeEchoes = "[\nECHO 1;\n\nECHO 2;\nECHO 3\n]"

func TestRunStartsAfreshAndLeavesItsContextToThePrompt(t *testing.T) {
	p := openPage(t, "my program.aps", "[VAR x int; SET x 6]")
	p.enter("VAR old int")
	p.expect(p.click(browser.Run), `aps> :load "my program.aps"`)
	p.expect(p.enter(":env\n(mul x 7)"), ":env\nx : @int = @0 ↦ 6\n", "- : int = 42")
	p.expect(p.replied(), `"remember":"(mul x 7)"`)
	if strings.Contains(p.replied(), ":load") {
		t.Error("a button's command is in the history")
	}
}

func TestRunLeavesWhateverIsInProgress(t *testing.T) {
	for _, before := range []string{":debug ECHO 0", "IF true [", ":demo race", ":demo tour\n(add 1", "WHILE true []"} {
		p := openPage(t, "p.aps", "[ECHO 42]")
		p.post(browser.Request{Kind: browser.Type, Text: before})
		p.expect(p.click(browser.Run), "aps> :load p.aps\n42\n")
		if p.ready.Stopped || p.ready.InLesson {
			t.Errorf("after %q, it is not at rest", before)
		}
	}
}

func TestStopPausesAnEndlessRunAndKeepsTheContext(t *testing.T) {
	p := openPage(t, "p.aps", "")
	p.enter("CONST k int 5")
	p.post(browser.Request{Kind: browser.Type, Text: "ECHO 1; WHILE true []\nECHO 2"})
	for !strings.Contains((<-p.replies).Output, "1\n") {
	}
	output := p.click(browser.Interrupt)
	p.expect(output, "paused by Stop")
	if strings.Contains(output, "ECHO 2") {
		t.Error("the line that was typed ahead has run")
	}
	p.expect(p.enter(":abort\nk"), "- : int = 5")
}

func TestThePictureOfAFailedRunStaysUntilTheContextChanges(t *testing.T) {
	p := openPage(t, "p.aps", "[FUN f int [divisor:int] (div 1 divisor); ECHO (f 0)]")
	p.click(browser.Run)
	p.enter(":env")
	p.expect(p.picture, "division by zero", `"name":"divisor"`)
	p.click(browser.Debug)
	p.enter(":continue\n:step") // which leaves the stop at the error
	p.expect(p.picture, "division by zero")
	p.enter("CONST k int 1\nCONST undone int 2\n:undo")
	if strings.Contains(p.picture, "divisor") || strings.Contains(p.picture, "undone") {
		t.Errorf("the picture is stale: %s", p.picture)
	}
	p.expect(p.picture, `"name":"k"`)
}

func TestTheMarginAndTheSessionShareTheirBreakpoints(t *testing.T) {
	p := openPage(t, "p.aps", threeEchoes)
	p.program.Breakpoints = []browser.Breakpoint{{Line: 3}}
	p.expect(p.click(browser.Run), "p.aps:4:1 — breakpoint 1")
	p.program.Breakpoints = p.ready.Breakpoints
	p.enter(":break 5 if true")
	if lines := p.breakpointLines(); !slices.Equal(lines, []int{4, 5}) {
		t.Fatalf("the margin has lines %v", lines)
	}

	// The user takes the first off, and adds two lines above the second.
	p.program.Text = "\n\n" + threeEchoes
	p.program.Removed = []int{1}
	p.program.Breakpoints = []browser.Breakpoint{{Line: 7, Number: 2}}
	p.click(browser.MarginChanged)
	if p.ready.Breakpoints != nil {
		t.Error("the lines of the old text are sent to the margin")
	}
	p.expect(p.click(browser.Run), "1\n2\n", "p.aps:7:1 — breakpoint")
	p.program.Breakpoints = p.ready.Breakpoints
	p.expect(p.enter(":break"), ":break\nbreakpoint 3: p.aps:7 if true\n")
}

func TestABreakpointCanMoveToTheOldLineOfAnother(t *testing.T) {
	p := openPage(t, "p.aps", threeEchoes)
	p.program.Breakpoints = []browser.Breakpoint{{Line: 4}, {Line: 5}}
	p.click(browser.Run)
	p.program.Text = "\n" + threeEchoes
	p.program.Breakpoints = []browser.Breakpoint{{Line: 5, Number: 1}, {Line: 6, Number: 2}}
	p.click(browser.Run)
	if lines := p.breakpointLines(); !slices.Equal(lines, []int{5, 6}) {
		t.Errorf("the margin has lines %v", lines)
	}
}

func TestABreakpointCanMoveBeforeThePageLearnsItsNumber(t *testing.T) {
	p := openPage(t, "p.aps", threeEchoes)
	p.program.Breakpoints = []browser.Breakpoint{{Line: 4}}
	p.click(browser.MarginChanged)
	p.program.Breakpoints = []browser.Breakpoint{{Line: 5}}
	p.expect(p.click(browser.Run), "1\n2\n")
}

func TestTheProgramsStyleGivesWayToSetButNotToALesson(t *testing.T) {
	p := openPage(t, "p.aps", "[ECHO 1]")
	expectStyle := func(want browser.Style) {
		t.Helper()
		if p.ready.Style != want {
			t.Errorf("the style is %v, want %v", p.ready.Style, want)
		}
	}
	p.program.Style = browser.Style{Rules: "aps0", Notation: "formal"}
	p.enter(":set rules aps1\n:load p.aps")
	expectStyle(browser.Style{Rules: "aps1", Notation: "formal"})

	p.program.Style = p.ready.Style
	p.ask(browser.Request{Kind: browser.Open, Text: "l.txt", Data: []byte("A lesson\n> :set notation short\n")})
	p.enter("")
	expectStyle(p.program.Style)
}

func TestRulesFromThePageEndAStopAndSpareAnotherProgramTheOldEntries(t *testing.T) {
	p := openPage(t, "p.aps", "[VAR x int; ECHO 1]")
	p.click(browser.Debug)
	p.program.Style = browser.Style{Rules: "aps1-2022", Notation: "auto"}
	p.enter(":set rules aps1-2022")
	if p.ready.Rules != "aps1-2022" || p.ready.Stopped {
		t.Errorf("after a choice at a stop, the prompt is %+v", p.ready.Settings)
	}

	p.click(browser.Run)
	p.program = browser.Program{Serial: 1, Name: "q.aps", Text: "[ECHO 2]", Style: browser.Style{Rules: "aps0", Notation: "auto"}}
	if said := p.click(browser.Leave); p.ready.Rules != "aps0" || strings.TrimSpace(said) != "" {
		t.Errorf("another program has the rules %s, and is told %q", p.ready.Rules, said)
	}
}

func TestAFirstMoveStartsTheProgramUnlessSomethingIsStopped(t *testing.T) {
	move := browser.Request{Kind: browser.FirstMove, Text: ":step"}
	p := openPage(t, "p.aps", threeEchoes)
	p.enter("IF true [")
	p.expect(p.ask(move), "aps> :debug p.aps", "p.aps:2:1")
	p.expect(p.ask(move), ":step\n1\n")
}

func TestOnlyLangChangesTheLanguageOfTheEditor(t *testing.T) {
	p := openPage(t, "old.bopl", "program begin writeln 7 end")
	p.click(browser.MarginChanged)
	p.program = browser.Program{Name: "new.aps", Text: "[ECHO 1]"}
	p.expect(p.enter(":load old.bopl\n:demo tour\n:demo off\n:lang arith"), "7\n")
	if replied := p.replied(); strings.Count(replied, `"language"`) != 1 || !strings.Contains(replied, `"language":"arith"`) {
		t.Errorf("the replies are %s", replied)
	}
}

func TestAClickOnALineGoesOnOrBack(t *testing.T) {
	p := openPage(t, "p.aps", threeEchoes)
	p.click(browser.Debug)
	p.expect(p.ask(browser.Request{Kind: browser.GoToLine, Line: 5}), ":until 5", "p.aps:5:1")
	p.expect(p.ask(browser.Request{Kind: browser.GoToLine, Line: 4}), ":goto ", "p.aps:4:1")
}

func TestFilesAreDownloadedAndOpened(t *testing.T) {
	p := openPage(t, "p.aps", "")
	p.enter("ECHO 7\n:save folder/seven.aps\n:export page.html\n:reset")
	p.expect(p.replied(), `"download":{"name":"seven.aps"`, `"download":{"name":"page.html"`)
	p.expect(p.enter(":load folder/seven.aps"), "7\n")
	p.expect(p.enter(":load other.aps"), "cannot read other.aps: this page has only folder/seven.aps, p.aps")

	open := func(name, data string) string {
		return p.ask(browser.Request{Kind: browser.Open, Text: name, Data: []byte(data)})
	}
	open("windows.aps", "# caf\xe9\r\n[ECHO 1]")
	p.expect(p.replied(), `"opened":{"name":"windows.aps","text":"# caf\ufffd\n[ECHO 1]"}`)
	open("program.txt", "program begin writeln 1 end")
	p.expect(p.replied(), `"opened":{"name":"program.txt.bopl"`)
	p.expect(open("image.png", "\x89PNG\x00\x00\x01\x02\x00"), "image.png is a binary file")
	p.expect(open("my lesson.txt", "Doubling\n\n> (mul 2 21)\n"), "Stop leaves the lesson")
	p.expect(p.enter(""), "- : int = 42")
}

func TestEveryLessonPlaysToItsEnd(t *testing.T) {
	for _, name := range lesson.Names() {
		p := openPage(t, "p.aps", "")
		output := p.enter(":demo " + name)
		for p.ready.InLesson {
			output = p.enter("")
		}
		p.expect(output, "the lesson is over")
	}
}

func TestTheQuizButtonAsksAboutTheEditorsProgram(t *testing.T) {
	p := openPage(t, "p.aps", "[ECHO 7]")
	p.expect(p.click(browser.Quiz), "Which rule applies")
	p.expect(p.enter("BLOCK"), "is for a block")
	p.expect(p.enter(""), "It is (PROG)")
	if !p.ready.InQuiz {
		t.Error("the page is not told of the quiz")
	}
	p.expect(p.click(browser.Interrupt), "score: 0/8")
	p.enter(":quiz")
	p.expect(p.click(browser.Run), "loaded p.aps")
	if p.ready.InQuiz {
		t.Error("Run has not left the quiz")
	}
}

func TestAViewerWhoLeavesALessonsQuizLeavesTheLesson(t *testing.T) {
	p := openPage(t, "p.aps", "")
	p.enter(":demo quiz")
	p.enter("")
	p.expect(p.enter("IF0"), "the lesson answers this quiz")
	p.expect(p.enter(":quit"), "you have left the lesson")
	if p.ready.InLesson || p.ready.InQuiz {
		t.Error("the lesson, or its quiz, goes on")
	}
}

func TestAnalysisCountsAsTheEditorDoes(t *testing.T) {
	p := openPage(t, "p.aps", "(*😀*)\u00a0[ECHO true]")
	p.post(browser.Request{Kind: browser.Analyze})
	p.click(browser.MarginChanged)
	p.expect(p.replied(),
		`{"class":"keyword","start":8,"end":12}`,
		`"opening":{"class":"symbol","start":7,"end":8},"closing":{"class":"symbol","start":17,"end":18}`,
		`{"start":13,"end":17,"message":"type error: ECHO prints an int`)
}

func TestAProgramInAnotherLanguageIsToldAsSuch(t *testing.T) {
	p := openPage(t, "p.aps", "program begin writeln 1 end")
	p.post(browser.Request{Kind: browser.Analyze})
	p.click(browser.MarginChanged)
	p.expect(p.replied(), "hint: this is a program in bopl")
}

func TestAClickOnALineThatDoesNotRunKeepsTheStop(t *testing.T) {
	p := openPage(t, "p.aps", "[\nIF true [ECHO 1]\n[ECHO 2]\n]")
	p.click(browser.Debug)
	p.expect(p.ask(browser.Request{Kind: browser.GoToLine, Line: 3}), "without coming to line 3", "[step 0]")
	if output := p.ask(browser.Request{Kind: browser.GoToLine, Line: 4}); output != "" || !p.ready.Stopped {
		t.Errorf("a line with no code gives %q", output)
	}
}

func TestALessonLeavesTheMarginAndTheViewersEntriesAlone(t *testing.T) {
	p := openPage(t, "p.aps", threeEchoes)
	p.program.Breakpoints = []browser.Breakpoint{{Line: 4}}
	p.click(browser.MarginChanged)
	p.program.Breakpoints = p.ready.Breakpoints
	p.ask(browser.Request{Kind: browser.Open, Text: "l.txt", Data: []byte("> ECHO 7\n> :reset\n> ECHO 8")})
	p.enter("")
	p.enter("CONST mine int 42")
	p.enter("")
	p.expect(p.enter("mine"), "- : int = 42")
	if p.ready.Breakpoints != nil {
		t.Errorf("the lesson gives the margin %v", p.ready.Breakpoints)
	}
	p.expect(p.click(browser.Run), "p.aps:4:1 — breakpoint")
}
