package lang

import (
	"context"
	"slices"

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
	typ   term.Term // of an expression or a left value, or nil
	gamma *term.Env // as its declarations leave it
	err   error
}

func (c *checked) isExpression() bool { return c.Evaluation.Role == engine.Expressions }

// onlyReads is true of a name.
func (c *checked) onlyReads() bool { return c.Code.Form() == term.IdentForm }

// checkSource reads and types an entry or a program, under the context's options.
func (m *engineMoment) checkSource(src Source) (*checked, error) {
	err := m.checkLevel(src)
	if err != nil {
		return nil, err
	}
	code := m.checkText(src.File, src.form(), m.context.NoCheck)
	return code, code.err
}

// checkLevel asks the checker, since a level is one of the course's grammars whatever the rules.
func (m *engineMoment) checkLevel(src Source) error {
	if m.context.Level == "" {
		return nil
	}
	_, err := m.context.language.front.Compile(m.request(src.File, src.form()))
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
	const mostSteps = 50_000_000 // nothing interrupts it, and the longest program takes a tenth of these
	status := typing.Run(context.Background(), mostSteps, nil)
	code.gamma = typing.Frame(0).Env()
	switch {
	case status == machine.Finished:
		code.typ = typing.Value()
	case mayBeIllTyped:
		code.gamma = nil
	case status == machine.Failed:
		code.err = m.reworded(typing.Fault().Diagnostic, typing.Fault(), form)
	default:
		message := "the typing rules have no end in sight"
		code.err = &source.Diagnostic{Kind: source.TypeError, Span: typing.Frame(0).Span(), Message: message}
	}
	return code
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
	return &checked{Program: program, gamma: m.types()}
}

func (m *engineMoment) typing(code *checked) *engine.Run {
	config := engine.Config{MaxMemory: max(m.context.maxMemory(), defaultMaxMemory), Heartbeat: m.context.Heartbeat}
	return m.system.Start(code.Typing, code.Code, engine.State{Env: m.types()}, config)
}

// reworded is the checker's error in the place of the engine's, or else the engine's. A type error has a fault.
func (m *engineMoment) reworded(err *source.Diagnostic, fault *engine.Fault, form front.Form) *source.Diagnostic {
	file := err.Span.File
	if m.hasOwnWords(file) || (fault != nil && !fault.IsStuck) {
		return err
	}
	_, known := m.context.language.front.Compile(m.request(file, form))
	switch {
	case known == nil:
		return err
	case known.Kind == source.SyntaxError && (fault == nil || rules.IsBuiltin(m.system.Name)):
		return known
	case fault == nil || known.Kind != err.Kind || known.Span.End < err.Span.Start || err.Span.End < known.Span.Start:
		return err
	}

	known.Rule = err.Rule
	if last := len(fault.Misses) - 1; last >= 0 && rules.IsBuiltin(m.system.Name) { // the message has the values
		known.Rule = fault.Misses[last].String()
	}
	return known
}

// hasOwnWords says whether a text has a word that only the rule file knows, and that the checker would misread.
func (m *engineMoment) hasOwnWords(file *source.File) bool {
	known := rules.FullGrammar().Parser
	isOwn := func(token syntax.Token) bool {
		return m.system.Parser.HasWord(token.Text) && !known.HasWord(token.Text) && !slices.Contains(aps.Language.Builtins, token.Text)
	}
	return slices.ContainsFunc(m.system.Lexicon.Scan(file.Text()), isOwn)
}

// request asks the checker about a text, in this Γ.
func (m *engineMoment) request(file *source.File, form front.Form) front.Request {
	var gamma *machine.Env
	visible := map[string]*machine.Env{}
	for _, binding := range slices.Backward(slices.Collect(m.rho.All())) {
		slot := *m.painter.slot(binding)
		slot.Type = aps.TypeOfTerm(typeOf(binding.Name), slot.Variable)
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

// typeOf is the type that a name was declared with. It is open if typing never came there.
func typeOf(name *term.Name) term.Term {
	if name.Place == nil || name.Place.Type == nil {
		return &term.Unknown{}
	}
	return name.Place.Type
}
