package repl

import (
	"cmp"
	"encoding/json"

	"apsrepl/lang"
	"apsrepl/lang/rules"
	"apsrepl/repl/lesson"
	"apsrepl/repl/session"
	"apsrepl/repl/view"
	"apsrepl/repl/web/browser"
)

// The prompt in a web page, where a browser.Tab stands in for the terminal and the disk.

// playgroundMemory is the memory limit there. At it, the whole tab takes about four times as much.
const playgroundMemory = 256 << 20

// servePlayground is the prompt at the end of a port, for as long as the page lasts.
func servePlayground(port browser.Port) {
	tab := browser.NewTab(port)
	r := New(Config{In: tab, Out: tab, Err: tab, Color: "always", Options: lang.Options{MaxMemory: playgroundMemory}})
	r.attach(tab)
	r.printBanner()
	_ = r.loop() // a person's errors have all been printed
}

func (r *REPL) attach(tab *browser.Tab) {
	r.tab = tab
	r.input = tab
	r.interactive = true
	usual := r.session.Options()
	usual.Heartbeat = tab.Heartbeat
	r.setOptions(usual)
	tab.Attach(r.session, browser.Hooks{
		Echo:         r.echo,
		Complete:     r.complete,
		ReportError:  r.reportError,
		Flush:        r.flush,
		InLesson:     func() bool { return r.lesson != nil },
		InQuiz:       func() bool { return r.quiz != nil },
		Settings:     r.playgroundSettings,
		SetStyle:     r.setPlaygroundStyle,
		ResetOptions: func() { r.setOptions(usual) },
		IsLesson:     lesson.Is,
		View:         func() view.View { return r.plain },
		Changes:      func() []lang.Change { return r.shown.stop.Memory },
	})
}

// PlaygroundMenus is for cmd/playground. It gives the choices that the page offers, as JSON.
func PlaygroundMenus() (string, error) {
	menus := browser.Menus{ // the first choice of each is the default
		Languages: session.LanguageNames(),
		Rules:     rules.OfAPS,
		Notations: append([]string{autoNotation}, notations...),
	}
	for _, builtin := range lesson.Builtin() {
		menus.Lessons = append(menus.Lessons, browser.Lesson{Name: builtin.Name, Summary: builtin.Summary})
	}
	data, err := json.Marshal(menus)
	return string(data), err
}

func (r *REPL) playgroundSettings() browser.Settings {
	options := r.session.Options()
	style := browser.Style{Rules: options.RulesName(), Notation: cmp.Or(options.Notation, autoNotation)}
	return browser.Settings{Level: options.Level, Style: style}
}

func (r *REPL) setPlaygroundStyle(style browser.Style) {
	r.reportError(r.setOption(optionNamed("rules"), style.Rules))
	r.reportError(r.setOption(optionNamed("notation"), style.Notation))
}

// noteEnding lets the playground take its picture of an entry that is over.
func (r *REPL) noteEnding(evaluation *lang.Evaluation) {
	if r.tab != nil {
		r.tab.NoteEnding(evaluation)
	}
}
