package bopl

import (
	"slices"

	"apsrepl/lang/bopl/evaluation"
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// program is its classes, its variables, then its instructions. An entry may lack any of them.
func (t *translator) program(p *program, rho *machine.Env) core.Command {
	commands := translateClasses(p.classes, rho)
	for _, d := range p.vars {
		commands = append(commands, translateVariable(d))
	}
	if p.whole || len(p.body.list) > 0 {
		commands = append(commands, t.main(p.body))
	}
	by := evaluation.ProgramLet
	if len(p.vars) == 0 {
		by = evaluation.ProgramBare
	}
	about := judgement(p.node, evaluation.Program, core.RoleGrouping)
	return &core.Sequence{Judgement: about, Commands: commands, By: by}
}

func translateVariable(d *varDecl) core.Command {
	about := core.Judgement{Subject: d.subject(), Relation: evaluation.VariableDeclaration, Role: core.RoleFormality}
	return &core.Variable{
		Judgement: about,
		Slot:      d.slot,
		Initial:   machine.Undefined(),
		By:        evaluation.Variable,
	}
}

// A listed is one of a list of classes or methods, and the judgement on the list that starts with it.
type listed struct {
	list        core.Judgement
	declaration core.Command
}

// declarationList tells each list as its first declaration, then the rest if there is any.
func declarationList(items []listed, by *rule.Rule) []core.Command {
	var commands []core.Command
	for i, item := range items {
		if i < len(items)-1 {
			item.list.Suffix = " …"
			commands = append(commands, &core.Head{Judgement: item.list, First: item.declaration, By: by})
		} else {
			alone := []core.Command{item.declaration}
			commands = append(commands, &core.Sequence{Judgement: item.list, Commands: alone, By: by})
		}
	}
	return commands
}

func translateClasses(decls []*classDecl, rho *machine.Env) []core.Command {
	if len(decls) == 0 {
		return nil
	}
	env := classesOf(rho, decls)
	var items []listed
	for _, d := range decls {
		list := judgement(d.node, evaluation.ClassList, core.RoleGrouping)
		list.Text = "class " + d.name.text
		items = append(items, listed{list: list, declaration: translateClass(d, env)})
	}
	return declarationList(items, evaluation.Classes)
}

// classesOf is the ρ that methods start from: the classes of rho and of decls, and no variable.
func classesOf(rho *machine.Env, decls []*classDecl) *machine.Env {
	var earlier []*machine.Env
	for binding, visible := range rho.All() {
		if visible && binding.Value.Class() != nil {
			earlier = append(earlier, binding)
		}
	}
	var env *machine.Env
	for _, binding := range slices.Backward(earlier) {
		env = &machine.Env{Parent: env, Slot: binding.Slot, Value: binding.Value}
	}
	for _, d := range decls {
		env = &machine.Env{Parent: env, Slot: d.slot, Value: d.class.Value()}
	}
	return env
}

func translateClass(d *classDecl, env *machine.Env) core.Command {
	silent := core.Silent(d.at)
	superclass := &core.Discard{Judgement: silent, Value: className(d.superName(), d.class.super)}
	if d.lostSuper {
		superclass.Value = notAClass(*d.super)
	}
	binding := &core.Define{
		Judgement: silent,
		Slot:      d.slot,
		Value:     &core.Constant{Judgement: silent, Value: d.class.Value()},
	}
	return &core.Sequence{
		Judgement: judgement(d.node, evaluation.ClassDeclaration, core.RoleFormality),
		Commands: slices.Concat(
			[]core.Command{superclass},
			translateMethods(d, env),
			[]core.Command{binding},
		),
		By: evaluation.Class,
	}
}

// superName is what follows extends, or else Object.
func (d *classDecl) superName() name {
	if d.super == nil {
		return name{node: d.name.node, text: "Object"}
	}
	return *d.super
}

func translateMethods(d *classDecl, env *machine.Env) []core.Command {
	var items []listed
	for _, m := range d.methods {
		list := judgement(m.node, evaluation.MethodList, core.RoleGrouping)
		list.Text = m.name.text + "(…)"
		list.Within = d.name.text
		about := judgement(m.node, evaluation.MethodDeclaration, core.RoleFormality)
		about.Within = d.name.text
		items = append(items, listed{list: list, declaration: translateMethod(about, m, d, env)})
	}
	return declarationList(items, evaluation.Methods)
}

// translateMethod also completes the closure that the checker has put in the class.
func translateMethod(about core.Judgement, m *methodDecl, of *classDecl, env *machine.Env) core.Command {
	closure := m.method.closure
	closure.Env = env
	closure.Proto.Params = slotsOf(m.params)

	t := &translator{inMethod: true}
	return &core.Method{
		Judgement:  about,
		Proto:      closure.Proto,
		Self:       m.self,
		Super:      m.super,
		Superclass: of.class.super.Class,
		Locals:     slotsOf(m.locals),
		Body:       t.block(m.body),
		By:         evaluation.Method,
	}
}

func slotsOf(decls []*varDecl) []*machine.Slot {
	var slots []*machine.Slot
	for _, d := range decls {
		slots = append(slots, d.slot)
	}
	return slots
}
