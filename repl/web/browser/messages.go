package browser

import (
	"encoding/json"

	"apsrepl/repl/web/page"
)

// What the page and the prompt say to each other, as JSON. cmd/playground/web/engine.js has the same types.

// A Port carries the messages.
type Port interface {
	Send(Reply)
	// Receive waits for some requests. It gives none once the page is gone.
	Receive() []Request
	// Poll lets in the requests that have come, if there are any.
	Poll() []Request
}

// A Request comes from the page.
type Request struct {
	Kind    RequestKind `json:"kind"`
	Number  int         `json:"number"` // counts the requests
	Columns int         `json:"columns"`
	Program Program     `json:"program"`

	Text string `json:"text"` // what is typed or completed, or the name of a file to open
	Line int    `json:"line"` // to go to
	Data []byte `json:"data"` // of a file to open
}

// A RequestKind says what the page asks for.
type RequestKind string

// The kinds of Request.
const (
	Type          RequestKind = "type"      // lines that the user has entered
	Press         RequestKind = "press"     // the command of a button, which the history leaves out
	Run           RequestKind = "run"       // the program, in an empty context
	Debug         RequestKind = "debug"     // the same, stopped before its first command
	FirstMove     RequestKind = "firstMove" // Debug, unless there is something to move in: then it is Press
	Quiz          RequestKind = "quiz"      // has the user derive it
	Leave         RequestKind = "leave"     // whatever is in progress, for the language of the program
	Interrupt     RequestKind = "interrupt" // Ctrl-C, or Stop
	MarginChanged RequestKind = "marginChanged"
	GoToLine      RequestKind = "goToLine"
	Derive        RequestKind = "derive" // the tree of a long run, unless another request comes first
	Complete      RequestKind = "complete"
	Analyze       RequestKind = "analyze" // the program's colours and errors
	Open          RequestKind = "open"

	comeBack RequestKind = "comeBack" // the Tab's own: a command for the case that a run has ended
)

// A Program is what the editor holds.
type Program struct {
	Serial      int          `json:"serial"` // counts the programs that the editor has held. An edit makes no new one
	Name        string       `json:"name"`   // its extension is that of its language
	Text        string       `json:"text"`
	Breakpoints []Breakpoint `json:"breakpoints"`
	Removed     []int        `json:"removed"` // the numbers of those that the user has taken off
	Style
}

// A Style is the options that are kept with a program, in the words of :set.
type Style struct {
	Rules    string `json:"rules"`
	Notation string `json:"notation"`
}

// A Breakpoint is one in the margin.
type Breakpoint struct {
	Line     int  `json:"line"`
	Number   int  `json:"number"` // 0 until the session has it
	Disabled bool `json:"disabled"`
}

// A Reply goes to the page. It has one of its fields.
type Reply struct {
	Output     string      `json:"output,omitempty"` // with a terminal's colours
	Ready      *Ready      `json:"ready,omitempty"`
	Tree       *page.Tree  `json:"tree,omitempty"`
	Analysis   *Analysis   `json:"analysis,omitempty"`
	Completion *Completion `json:"completion,omitempty"`
	Remember   string      `json:"remember,omitempty"` // an entry for the history
	Download   *Download   `json:"download,omitempty"`
	Opened     *Opened     `json:"opened,omitempty"`
	Language   string      `json:"language,omitempty"` // the new one of the editor's program
	Serial     int         `json:"serial,omitempty"`   // goes with Language, and says which program that was
	Afresh     bool        `json:"afresh,omitempty"`   // a new run starts, and what was shown of the last is to go
	Edit       bool        `json:"edit,omitempty"`     // the user wants the editor
}

// Menus are the choices that the page offers. They are built into it.
type Menus struct {
	Languages []string `json:"languages"`
	Rules     []string `json:"rules"`
	Notations []string `json:"notations"`
	Lessons   []Lesson `json:"lessons"`
}

// A Lesson is one that is built in.
type Lesson struct {
	Name    string `json:"name"`
	Summary string `json:"summary"`
}

// Ready says that the prompt waits for a line.
type Ready struct {
	Answered int    `json:"answered"` // the number of the last request that is done
	Serial   int    `json:"serial"`   // of the program that the session follows
	Prompt   string `json:"prompt"`
	Indent   int    `json:"indent"`
	Stopped  bool   `json:"stopped"`
	InLesson bool   `json:"inLesson"`
	InQuiz   bool   `json:"inQuiz"`
	Settings

	Breakpoints []Breakpoint    `json:"breakpoints"`       // nil if they are about an older text than the editor's
	Picture     json.RawMessage `json:"picture,omitempty"` // a page.Run, unless the last one still holds
}

// Settings are some options, in the words of :set.
type Settings struct {
	Level string `json:"level"`
	Style
}

// An Analysis is what the editor shows of a text.
type Analysis struct {
	Tokens   []page.Token       `json:"tokens"`
	Brackets []page.BracketPair `json:"brackets"`
	Errors   []Error            `json:"errors"`
}

// An Error is one to underline.
type Error struct {
	Start   int    `json:"start"`
	End     int    `json:"end"`
	Message string `json:"message"`
}

// A Completion lists what could stand in place of the last word of a text.
type Completion struct {
	Text  string   `json:"text"`
	Stem  string   `json:"stem"` // the text without that word
	Words []string `json:"words"`
}

// A Download is a file that a command has written.
type Download struct {
	Name string `json:"name"`
	Data []byte `json:"data"`
}

// Opened is a file that is for the editor, once it is decoded.
type Opened struct {
	Name string `json:"name"`
	Text string `json:"text"`
}
