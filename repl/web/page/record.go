package page

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"sync"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/session"
	"apsrepl/repl/view"
)

const innermost = 0 // the number of the frame that is running

// mostText is the most columns for a name, a type or some code.
const mostText = 60

// A recorder looks at an evaluation and fills a Run.
type recorder struct {
	Run
	Config
	evaluation *lang.Evaluation // nil between two entries

	// What has been entered in the tables, and would take time to find again.
	fileNumbers      map[*source.File]int
	captureNumbers   map[captureQuery]numberOf[capture]
	candidateNumbers map[ruleQuery]int
	suspended        map[int]frame // by level

	findTopLevel func() topLevel // at the step being recorded; it takes time, and only a new closure needs it
	lastWrite    lang.Address
	writes       int

	// σ as it was last recorded.
	blockAt   map[int64]int // the number of the block at each address
	allocated int64
	stale     bool // a write or a restriction has come since
}

func newRecorder(config Config, e *lang.Evaluation) *recorder {
	return &recorder{
		Run:              newRun(),
		Config:           config,
		evaluation:       e,
		fileNumbers:      map[*source.File]int{},
		captureNumbers:   map[captureQuery]numberOf[capture]{},
		candidateNumbers: map[ruleQuery]int{},
		suspended:        map[int]frame{},
		blockAt:          map[int64]int{},
		stale:            true,
	}
}

// record fills the run with at most so many steps, and one more for an error.
func (r *recorder) record(ctx context.Context, steps int64) error {
	const wholeTree = 0
	e := r.evaluation
	e.Seek(context.Background(), machine.BeforeStart)
	err := r.recordSteps(ctx, steps)
	if err != nil {
		return err
	}
	r.recordFault()
	state := e.State(innermost)
	r.recordOutput(state, len(state.Printed())+mostOutput)
	tree, err := e.Derive(ctx, wholeTree)
	if err != nil {
		return err
	}
	r.Tree = newTree(tree)
	return nil
}

// recordSteps leaves the evaluation at its end, or at the last step recorded if the run is cut.
func (r *recorder) recordSteps(ctx context.Context, steps int64) error {
	e := r.evaluation
	last := steps - 1
	e.OnWrite(r.noteWrite)
	status := e.Run(ctx, last, func(event lang.Event) bool {
		r.recordEvent(event)
		return false // keep running
	})
	e.OnWrite(nil)
	if status == machine.Paused {
		status = e.Run(ctx, last+1, nil) // the next step may be the end
	}
	if status == machine.Interrupted {
		return machine.ErrInterrupted
	}
	if status == machine.Paused {
		r.Cut = true
		e.Seek(context.Background(), last)
	}
	return nil
}

func (r *recorder) noteWrite(write lang.Write) {
	r.stale = true
	r.lastWrite = write.Address
	r.writes++
}

func (r *recorder) recordEvent(event lang.Event) {
	if event.Restricts() {
		r.stale = true
	}
	r.recordStep(r.evaluation.State(innermost), step{
		Span:       r.span(event.Span()),
		Line:       event.Line(),
		Stop:       event.StartsCommand(),
		Rule:       r.text(event.Rule()),
		Candidates: r.candidates(cmp.Or(event.Rule(), event.OpenRule()), event.Span().Text()),
		Judgement:  r.text(event.Judgement()),
	})
}

// recordFault adds the step at which the evaluation fails, if it does.
func (r *recorder) recordFault() {
	fault, failed := errors.AsType[*source.Diagnostic](r.evaluation.Fault())
	if !failed {
		return
	}
	r.Error = r.errorLines(fault)
	r.stale = true
	failedRule, _, _ := strings.Cut(fault.Rule, ":")
	failing := step{Span: r.span(fault.Span), Stop: true, Candidates: r.candidates(failedRule, fault.Span.Text())}
	r.recordStep(r.evaluation.State(innermost), failing)
}

// recordStep completes s with the state, and adds it.
func (r *recorder) recordStep(state lang.State, s step) {
	r.findTopLevel = sync.OnceValue(func() topLevel { return r.newTopLevel(state) })
	s.Frames = r.frames(state)
	s.Branches = r.branches()
	s.Printed = len(state.Printed())
	s.Writes = r.writes
	if r.writes > 0 {
		s.Written = r.text(r.lastWrite.String())
	}
	if r.stale || r.allocated != state.Allocated() || r.lastStep().Frames != s.Frames {
		r.recordMemory(state, &s)
	} else {
		s.Partial = r.lastStep().Partial
	}
	r.Steps = append(r.Steps, s)
}

func (r *recorder) lastStep() step { return r.Steps[len(r.Steps)-1] }

// branches gives the list of the live branches of a parallel composition.
func (r *recorder) branches() numberOf[branch] {
	const mostBranches = 8
	if r.evaluation == nil {
		return emptyList
	}
	threads := r.evaluation.Threads()
	var list numberOf[branch]
	for _, thread := range threads[:min(mostBranches, len(threads))] {
		list = r.Branches.number(branch{
			Rest:    list,
			Number:  thread.Number,
			Span:    r.span(thread.Next),
			Code:    thread.Next.Excerpt(mostText / 2),
			Current: thread.Current,
		})
	}
	return list
}

// mostOutput is how many lines of ω a step needs. The viewer shows fewer, and so knows whether there are more.
const mostOutput = 50

// recordOutput keeps the last so many lines of ω.
func (r *recorder) recordOutput(state lang.State, count int) {
	const mostLine = 200
	lines := state.Printed()
	if len(lines) < count { // only then, since Output copies all of ω
		lines = state.Output()
	}
	for _, line := range lines[max(0, len(lines)-count):] {
		r.Output = append(r.Output, view.Cut(line, mostLine))
	}
}

// text gives the number of a text.
func (r *recorder) text(text string) numberOf[string] { return r.Texts.number(text) }

// A ruleQuery is what decides which rules are shown for a judgement.
type ruleQuery struct {
	rule    string // "" if it is not known yet
	opening string // of the code
}

// candidates gives the number of the list of rules with that name, or of those that may apply to the code.
func (r *recorder) candidates(name, code string) int {
	asked := ruleQuery{rule: name, opening: session.OpeningOf(code)}
	number, known := r.candidateNumbers[asked]
	if known {
		return number
	}
	candidates := []rule{}
	for _, found := range session.RulesAbout(r.System, name, code) {
		candidates = append(candidates, ruleOf(found))
		for _, otherCase := range found.Likewise {
			candidates = append(candidates, ruleOf(otherCase))
		}
	}
	number = len(r.Candidates)
	r.Candidates = append(r.Candidates, candidates)
	r.candidateNumbers[asked] = number
	return number
}

func ruleOf(r lang.Rule) rule {
	drawn := rule{Name: r.Name, Premises: r.Premises, Conclusion: r.Conclusion}
	for _, condition := range r.Conditions {
		test, _, _ := strings.Cut(condition, " else error ") // the words of an error would crowd the pane
		drawn.Conditions = append(drawn.Conditions, test)
	}
	return drawn
}

// span gives the number of a span, and enters its file if that is new.
func (r *recorder) span(at source.Span) numberOf[span] {
	number, known := r.fileNumbers[at.File]
	if !known {
		number = len(r.Files)
		r.Files = append(r.Files, newFile(r.Language, at.File))
		r.fileNumbers[at.File] = number
	}
	start, end := r.Files[number].places.Of(at)
	return r.Spans.number(span{number, start, end})
}

// errorLines words a fault, with the files that it names as nameOf has them.
func (r *recorder) errorLines(fault *source.Diagnostic) []string {
	files := []*source.File{fault.Span.File}
	for _, call := range fault.Calls {
		files = append(files, call.From.File)
	}
	var names []string
	for _, file := range files {
		names = append(names, view.Safe(file.Name()), view.Safe(nameOf(file)))
	}
	shorter := strings.NewReplacer(names...)
	lines := r.View.DiagnosticAtSource(fault)
	for i, line := range lines {
		lines[i] = shorter.Replace(line)
	}
	return lines
}
