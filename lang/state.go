package lang

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"apsrepl/lang/derivation"
	"apsrepl/lang/engine"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// A State is ρ, σ and ω at one moment: between two entries, or at a step.
type State struct {
	Moment
	context    *Context
	evaluation *Evaluation // nil between two entries
}

// A Moment is ρ and σ as the machine or the engine has them. No question changes it: code runs on a scratch copy.
type Moment interface {
	// Allocated is the number of addresses handed out so far.
	Allocated() int64
	// TypeOf is the type of an expression, which is not evaluated.
	TypeOf(expression *source.File) (machine.Type, error)
	// Evaluate runs q, and gives its value to use while the scratch copy still exists.
	Evaluate(ctx context.Context, q *Query, use func(Binding)) error
	// Typing is the typing derivation of src, down to depth if that is positive. With a
	// type error it gives both the error and the tree up to the stuck judgement.
	Typing(src Source, depth int) (*derivation.Tree, error)

	derive(ctx context.Context, src Source, depth int, earlier []string) (*derivation.Tree, error)
	locate(ctx context.Context, q *Query, form front.Form) (Value, error)
	onMachine(ctx context.Context) (machineMoment, error)

	env() *machine.Env
	function() *machine.Closure // nil at the top level
	picture(budget int) picture
}

// A picture is where the walk that finds σ starts. All that shows ρ and σ works on the machine's values and blocks.
type picture struct {
	machine.Roots
	store     *machine.Store
	isPartial bool // some roots are left out, to keep within a budget
	work      int  // that it took to make
}

// State is what the entries so far have left.
func (c *Context) State() State { return State{Moment: c.runner.moment(), context: c} }

// Env is the visible bindings of ρ, oldest first.
func (s State) Env() []Binding { return visibleBindings(s.env()) }

// WholeEnv is Env with the shadowed bindings too.
func (s State) WholeEnv() []Binding { return allBindings(s.env()) }

// Function is the closure whose call the state is about. At the top level there is none.
func (s State) Function() (closure Value, inCall bool) {
	called := s.function()
	if called == nil {
		return Value{}, false
	}
	return Value{raw: called.Value()}, true
}

// Locals is what the call has added to the ρ of its Function, and the bindings
// of that ρ which those shadow. Both are oldest first. At the top level, all of ρ is local.
func (s State) Locals() (locals, shadowed []Binding) {
	called := s.function()
	if called == nil {
		return s.WholeEnv(), nil
	}
	return bindingsAbove(s.env(), called.Env)
}

// Memory is σ, in order of address. With a positive budget it looks at about so
// many names and cells, and says whether that was enough to find it all.
func (s State) Memory(budget int) (blocks []Block, whole bool) {
	return s.picture(budget).blocks(budget)
}

// Find is the block of σ that has address at, if it is live, and how much work the search was.
func (s State) Find(at int64) (block Block, live bool, work int) {
	const noBudget = 0
	p := s.picture(noBudget)
	found, work := p.store.Find(p.Roots, at)
	return unnamedBlock(found), found != nil, work + p.work
}

// Derive is the evaluation derivation of src, which it runs on a scratch copy.
// When that fails, or has no end in sight, it gives the error and the partial
// tree; after a type error that is the typing tree.
func (s State) Derive(ctx context.Context, src Source, depth int) (*derivation.Tree, error) {
	tree, err := s.derive(ctx, src, depth, s.Output())
	if source.Is(err, source.TypeError) {
		return s.Typing(src, depth)
	}
	return tree, err
}

// typingTree derives some code on the engine. If that is stuck, it has the verdict for its reason, in the checker's words.
func (c *Context) typingTree(code *engine.Program, gamma *term.Env, imports []*term.Env, depth int, verdict error) (*derivation.Tree, error) {
	presentation := c.presentation()
	config := engine.Config{MaxMemory: max(c.maxMemory(), defaultMaxMemory), Heartbeat: c.Heartbeat}
	history := engine.NewHistory(presentation.System.Start(code.Typing, code.Code, engine.State{Env: gamma}, config))
	run := derivation.EngineRun{Presentation: presentation, History: history, MaxDepth: depth, Imports: imports}
	tree, err := run.Whole(context.Background())
	if refusal, isRefused := errors.AsType[*source.Diagnostic](verdict); isRefused && tree != nil {
		tree.Blame(refusal)
	}
	return tree, cmp.Or(verdict, err)
}

// Output is ω, oldest line first.
func (s State) Output() []string {
	if s.evaluation == nil {
		return outputOf(s.context.entries)
	}
	return append(s.evaluation.earlierOutput(), s.Printed()...)
}

// Printed is the part of ω that comes from the evaluation in progress. The caller must not change it.
func (s State) Printed() []string {
	if s.evaluation == nil {
		return nil
	}
	return slices.Clip(s.evaluation.printed())
}

// A Binding is one name of ρ, with its type in Γ.
type Binding struct {
	Name, Type string
	Value      Value
	Shadowed   bool
	slot       *machine.Slot
}

func bindingOf(slot *machine.Slot, value machine.Value) Binding {
	binding := Binding{Name: slot.Name, Type: "?", Value: Value{raw: value}, slot: slot}
	if slot.Type != nil {
		binding.Type = slot.Type.String()
	}
	return binding
}

// visibleBindings lists those of rho that are not shadowed, oldest first.
func visibleBindings(rho *machine.Env) []Binding {
	var list []Binding
	for env, visible := range rho.All() {
		if visible {
			list = append(list, bindingOf(env.Slot, env.Value))
		}
	}
	slices.Reverse(list)
	return list
}

// allBindings lists the shadowed ones too.
func allBindings(rho *machine.Env) []Binding {
	all, _ := bindingsAbove(rho, nil)
	return all
}

// bindingsAbove lists what rho adds to its tail, and the bindings of the tail that those shadow, oldest first.
func bindingsAbove(rho, tail *machine.Env) (added, shadowed []Binding) {
	for env, visible := range rho.All() {
		if env == tail {
			break
		}
		binding := bindingOf(env.Slot, env.Value)
		binding.Shadowed = !visible
		added = append(added, binding)
		if hidden := shadowedIn(tail, env); hidden != nil {
			binding = bindingOf(hidden.Slot, hidden.Value)
			binding.Shadowed = true
			shadowed = append(shadowed, binding)
		}
	}
	slices.Reverse(added)
	slices.Reverse(shadowed)
	return added, shadowed
}

// shadowedIn is the binding that env shadows, if that is one of tail. Otherwise it is nil.
func shadowedIn(tail, env *machine.Env) *machine.Env {
	if tail == nil || !env.Slot.Shadows {
		return nil
	}
	hidden := tail.Lookup(env.Slot.Key)
	if hidden != env.Parent.Lookup(env.Slot.Key) {
		return nil
	}
	return hidden
}
