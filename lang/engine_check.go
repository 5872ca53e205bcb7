package lang

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/aps"
	"apsrepl/lang/engine"
	"apsrepl/lang/front"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// Under a rule file the engine is the judge of a text. But the checker knows a beginner's
// mistakes, so a text that the engine refuses gets the checker's message, if that is about the same thing.

// checked is a text that the rules have read and typed.
type checked struct {
	*engine.Program
	isEndless bool      // its typing was given up, and has no tree
	typ       term.Term // of an expression or a left value, or nil
	gamma     *term.Env // as its declarations leave it
	err       error
}

// isExpression is also true of a program whose judgement gives a value, and nothing else.
func (c *checked) isExpression() bool {
	return c.Evaluation.Role == engine.Expressions || (c.Evaluation.Role == engine.Programs && c.Evaluation.GivesOnlyValue())
}

func (c *checked) isName() bool { return c.Code.Form() == term.IdentForm }

// onlyReads is true of a name, and of any other left value that calls no function.
func (m *engineMoment) onlyReads(file *source.File, code *checked) bool {
	if !code.isExpression() || code.isName() {
		return code.isName()
	}
	isFunction := func(name *term.Name) bool {
		binding := m.rho.Lookup(name)
		return binding != nil && engine.IsClosure(binding.Value.Form())
	}
	_, err := m.system.Parse(file, engine.Places)
	return err == nil && !slices.ContainsFunc(namesOf(code.Code, nil), isFunction)
}

// checkSource reads and types an entry or a program, under the context's options.
func (m *engineMoment) checkSource(src Source) (*checked, error) {
	err := m.checkLevel(src)
	if err != nil {
		return nil, err
	}
	code := m.checkText(src.File, src.form(), m.context.NoCheck)
	return code, code.err
}

// checkToRun also refuses to give turns to branches: of two rules that apply, the engine takes the first.
func (m *engineMoment) checkToRun(src Source) (*checked, error) {
	code, err := m.checkSource(src)
	if err != nil || (m.context.Schedule == nil && m.context.Seed == nil) || !m.system.Has(engine.Transitions) {
		return code, err
	}
	isParallel := func(token syntax.Token) bool { return token.Text == "||" }
	if m.context.language.IsOwn() || slices.ContainsFunc(m.system.Lexicon.Scan(src.File.Text()), isParallel) {
		return nil, fmt.Errorf("--seed and --schedule need the machine: in %s, the first rule that applies picks the branch", m.system.Name)
	}
	return code, nil
}

// checkLevel asks the checker, since a level is one of the course's grammars whatever the rules.
func (m *engineMoment) checkLevel(src Source) error {
	if m.context.Level == "" || m.context.language.Levels() == nil {
		return nil
	}
	err := m.askChecker(src.File, src.form())
	if err == nil || err.Kind != source.SyntaxError {
		return nil
	}
	return err
}

// checkText types a text even if it need not be well typed, since the debugger shows the types of its names.
func (m *engineMoment) checkText(file *source.File, form front.Form, mayBeIllTyped bool) *checked {
	code := m.read(file, form)
	if code.err != nil || code.Typing == nil {
		return code
	}
	typing := m.typing(code)
	const stepsPerByte = 50 // nothing interrupts it, and the densest program takes a tenth of these
	mostSteps := 1_000_000 + stepsPerByte*int64(len(file.Text()))
	status := typing.Run(context.Background(), mostSteps, func() (stop bool) {
		place := term.PlaceOf(typing.Goal().Subject())
		if place != nil && place.Type == nil { // for the debugger, which must tell 1 from true
			place.Type = typing.Value()
		}
		if place != nil && place.Routine != nil && place.Routine.Context == nil {
			place.Routine.Context = typing.Frame(0).Env()
		}
		return false
	})
	code.gamma = typing.Frame(0).Env()
	switch {
	case status == machine.Finished:
		code.typ = typing.Value()
		if !mayBeIllTyped {
			code.err = m.checkTopLevel(code, form)
		}
	case mayBeIllTyped:
		code.gamma = nil
	case status == machine.Failed && m.hasOwnTyping(typing.Goal().Subject()):
		code.err = typing.Fault().Diagnostic
	case status == machine.Failed:
		code.err = m.reworded(typing.Fault().Diagnostic, typing.Fault(), form)
	default:
		message := "the typing rules have no end in sight"
		hint := "is each premise about smaller code than its conclusion?"
		code.err = &source.Diagnostic{Kind: source.TypeError, Span: typing.Frame(0).Span(), Message: message, Hint: hint}
		code.isEndless = true
	}
	return code
}

// checkTopLevel holds the commands of an entry to the type that those of a program must have. So none may RETURN.
func (m *engineMoment) checkTopLevel(code *checked, form front.Form) error {
	wanted := m.system.TypeOfTopLevel()
	isCommand := code.Typing.Role == engine.Commands || code.Typing.Role == engine.Sequences
	if !isCommand || code.typ == nil || wanted == nil || term.Equal(code.typ, wanted) {
		return nil
	}
	message := fmt.Sprintf("this has the type %s, but at the top level it must have %s", term.String(code.typ), term.String(wanted))
	err := &source.Diagnostic{Kind: source.TypeError, Span: term.PlaceOf(code.Code).Span, Message: message}
	return m.reworded(err, &engine.Fault{IsStuck: true}, form)
}

func (m *engineMoment) read(file *source.File, form front.Form) *checked {
	tooLarge := checkSize(file, form)
	if tooLarge != nil {
		return &checked{err: tooLarge}
	}
	program, err := m.system.Parse(file, rolesOf[form]...)
	if err != nil {
		return &checked{err: m.reworded(err, nil, form)}
	}
	if name, isName := program.Code.(*term.Name); isName && form == front.Entry && name.IsPredefined && !m.rho.Hides(name) {
		command, _ := m.system.Parse(file, engine.Commands) // as BOPL's skip is
		program = cmp.Or(command, program)
	}
	return &checked{Program: program, gamma: m.types()}
}

func (m *engineMoment) typing(code *checked) *engine.Run {
	config := engine.Config{MaxMemory: max(m.context.maxMemory(), defaultMaxMemory), Heartbeat: m.context.Heartbeat}
	return m.system.Start(code.Typing, code.Code, engine.State{Env: m.types()}, config)
}

// reworded is the checker's error in the place of the engine's, or else the engine's. A type error has a fault.
func (m *engineMoment) reworded(err *source.Diagnostic, fault *engine.Fault, form front.Form) *source.Diagnostic {
	if m.context.language.IsOwn() || m.hasOwnSyntax(err, form) || (fault != nil && !fault.IsStuck) {
		return err
	}
	known := m.askChecker(err.Span.File, form)
	switch {
	case known == nil || (err.Incomplete && !known.Incomplete && !m.context.language.front.ByLine):
		return err
	case known.Kind == source.SyntaxError && (fault == nil || rules.IsBuiltin(m.system.Name)):
		return known
	case fault == nil || known.Kind != err.Kind || known.Span.End < err.Span.Start || err.Span.End < known.Span.Start:
		return err
	}

	if rules.IsBuiltin(m.system.Name) && len(fault.Misses) > 0 { // the message has the values
		known.Rule = blamed(fault.Misses, known.Rule).String()
	} else {
		known.Rule = err.Rule
	}
	return known
}

// blamed is the miss of the rule that the checker's line names, or else the last.
func blamed(misses []engine.Miss, line string) engine.Miss {
	name, _, _ := strings.Cut(line, ":")
	for _, miss := range misses {
		if strings.EqualFold(miss.Rule.Name, name) {
			return miss
		}
	}
	return misses[len(misses)-1]
}

// hasOwnSyntax says whether a refused text has a word or a construct of a rule file, which the checker would misread.
func (m *engineMoment) hasOwnSyntax(err *source.Diagnostic, form front.Form) bool {
	if rules.IsBuiltin(m.system.Name) {
		return false
	}
	usual := rules.Builtin(m.context.language.MachineRules())
	hasWord := func(system *engine.System, word string) bool {
		return system.Parser.HasWord(word) || system.Predefines(word)
	}
	isOwnWord := func(word string) bool { return hasWord(m.system, word) && !hasWord(usual, word) }
	isOwn := func(token syntax.Token) bool { return isOwnWord(token.Text) || isOwnWord(strings.ToUpper(token.Text)) }
	if slices.ContainsFunc(m.system.Lexicon.Scan(err.Span.File.Text()), isOwn) {
		return true
	}
	_, stop := usual.Parse(err.Span.File, rolesOf[form]...)
	return stop != nil && stop.Span.Start < err.Span.Start
}

// hasOwnTyping says whether a rule file has its own typing rule for a part of some code, which the checker would judge by the usual one.
func (m *engineMoment) hasOwnTyping(code term.Term) bool {
	if rules.IsBuiltin(m.system.Name) {
		return false
	}
	own := slices.DeleteFunc(slices.Clone(m.system.Rules), func(r *engine.Rule) bool {
		return !r.Conclusion.Relation.Typing || rules.HasRule(r.Text())
	})
	found := false
	term.Walk(code, func(part term.Term) bool {
		isAboutIt := func(r *engine.Rule) bool { return slices.Contains(r.Conclusion.Relation.RulesFor(part), r) }
		found = found || slices.ContainsFunc(own, isAboutIt)
		return !found
	})
	return found
}

// askChecker gives the error that it finds. Where it cannot be told Γ, it only looks at the syntax.
func (m *engineMoment) askChecker(file *source.File, form front.Form) *source.Diagnostic {
	checker := m.context.language.front
	if checker != aps.Language { // each line of an unfinished entry comes here, and must not wait for Γ
		if err := checker.Parse(front.Request{File: file, Form: form}); err != nil {
			return err
		}
	}
	request, canAsk := m.request(file, form)
	if !canAsk {
		return nil
	}
	_, err := checker.Compile(request)
	return err
}

// request asks the checker about a text, in this Γ. Only the types of APS can be handed to it as they are.
// The others, such as classes, come from doing the declarations again on the machine, which a stop does not allow.
func (m *engineMoment) request(file *source.File, form front.Form) (request front.Request, canAsk bool) {
	language := m.context.language
	switch {
	case language.front == aps.Language:
		return m.requestInAPS(file, form), true
	case language.IsOwn() || m.running != nil:
		return front.Request{}, false
	}
	const mostSteps = 100_000 // of an entry, since an error must not be long in coming
	declaresNothing := func(e *entry) bool { return !e.effect.(*engineEffect).declares() }
	twin, err := m.redo(context.Background(), slices.DeleteFunc(slices.Clone(m.context.entries), declaresNothing), mostSteps)
	if err != nil {
		return front.Request{}, false
	}
	return front.Request{File: file, Form: form, Plain: true, Rho: twin.rho, Lookup: twin.lookup}, true
}

func (m *engineMoment) requestInAPS(file *source.File, form front.Form) front.Request {
	var gamma *machine.Env
	visible := map[string]*machine.Env{}
	for _, binding := range slices.Backward(slices.Collect(m.rho.All())) {
		slot := *m.painter.slot(binding)
		slot.Type = aps.TypeOfTerm(engine.TypeOf(binding.Name), slot.Variable)
		gamma = &machine.Env{Parent: gamma, Slot: &slot}
		visible[slot.Key] = gamma
	}
	return front.Request{
		File:   file,
		Form:   form,
		Level:  m.context.Level,
		Rules:  m.context.RulesName(),
		Plain:  true,
		Rho:    gamma,
		Lookup: func(key string) *machine.Env { return visible[key] },
	}
}
