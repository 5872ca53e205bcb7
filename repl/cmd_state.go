package repl

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/internal/view"
)

// The commands that look at ρ, σ, ω and the rules.

func (r *REPL) names() []string {
	var names []string
	for _, b := range r.state().Env() {
		names = append(names, b.Name)
	}
	return names
}

// bound gives the visible bindings of a name: in BOPL a class and a variable may share one.
func (r *REPL) bound(name string) ([]lang.Binding, error) {
	found := slices.DeleteFunc(r.state().Env(), func(b lang.Binding) bool { return b.Name != name })
	switch {
	case len(found) > 0:
		return found, nil
	case slices.Contains(r.language().Words(), name):
		return nil, mistake{name + " is part of the language, and not in ρ", ""}
	}
	return nil, mistake{view.Cut(name, 40) + " is not declared here", suggest(name, r.names())}
}

func suggest(word string, candidates []string) string {
	if near := lang.Nearest(word, candidates); near != "" {
		return "did you mean " + near + "?"
	}
	return ""
}

func (r *REPL) env(name string) error {
	switch name {
	case "":
		r.print(r.view().Env(r.state().Env(), nil)...)
	case "all":
		blocks, _ := r.state().Memory(0)
		live := map[int64]bool{}
		for _, block := range blocks {
			live[block.First()] = true
		}
		r.print(r.view().Env(r.state().WholeEnv(), live)...)
	default:
		found, err := r.bound(name)
		for _, b := range found {
			r.print(r.view().Detail(r.language(), b)...)
		}
		return err
	}
	return nil
}

// parseAddress reads @A, or @A.field.
func parseAddress(text string) (lang.Address, error) {
	digits, field, _ := strings.Cut(strings.TrimPrefix(strings.TrimSpace(text), "@"), ".")
	at, err := strconv.ParseUint(digits, 10, 62)
	if err != nil {
		return lang.Address{}, mistake{view.Cut(text, 40) + " is not an address", "an address is written @0"}
	}
	return lang.Address{At: int64(at), Field: field}, nil
}

func (r *REPL) mem(which string) error {
	blocks, _ := r.state().Memory(0)
	first, last, mostEach, mostBlocks, none := int64(0), int64(math.MaxInt64), 100, 2000, "σ is empty"
	if r.view().Width > 0 {
		mostEach, mostBlocks = 12, 100
	}
	switch {
	case strings.HasPrefix(which, "@"):
		start, end, isRange := strings.Cut(which, "..")
		from, err := parseAddress(start)
		to := from
		if err == nil && isRange {
			to, err = parseAddress(end)
		}
		if err != nil {
			return err
		}
		first, last, mostEach, mostBlocks, none = from.At, to.At, 100_000, 100_000, "no live cell at "+which
		blocks = slices.DeleteFunc(blocks, func(b lang.Block) bool { return b.Last() < first || b.First() > last })
	case which != "":
		found, err := r.bound(which)
		if err != nil {
			return err
		}
		reached := reachedFrom(found[len(found)-1].Value)
		blocks = slices.DeleteFunc(blocks, func(b lang.Block) bool { return !reached[b.First()] })
		mostEach, none = 5*mostEach, which+" leads to no cell"
	}
	if len(blocks) == 0 || first > last {
		r.remark(none)
		return nil
	}
	r.print(r.view().Memory(blocks[:min(mostBlocks, len(blocks))], first, last, mostEach)...)
	if len(blocks) > mostBlocks {
		r.remark(fmt.Sprintf("… and more: :mem @%d..@%d", blocks[mostBlocks].First(), blocks[len(blocks)-1].Last()))
	}
	return nil
}

// reachedFrom is the first address of each block that a value leads to.
func reachedFrom(root lang.Value) map[int64]bool {
	reached, met := map[int64]bool{}, map[lang.Value]bool{}
	for queue := []lang.Value{root}; len(queue) > 0; queue = queue[1:] {
		if x := queue[0]; x.Kind() == lang.Closure && !met[x] {
			met[x] = true
			for _, b := range x.Function().Uses {
				queue = append(queue, b.Value)
			}
		} else if block, ok := x.Block(); ok && block.Len() > 0 && !reached[block.First()] || ok && block.Kind() == lang.Object && block.Len() == 0 {
			reached[block.First()] = true
			for i := range block.Len() {
				if _, content := block.Cell(i); content.Kind() != lang.Integer && content.Kind() != lang.Unset {
					queue = append(queue, content)
				}
			}
		}
	}
	return reached
}

func (r *REPL) output(which string) error {
	v, most := r.view(), 100
	if which != "" && which != "all" {
		return mistake{":out takes nothing, or all", ""}
	}
	if which == "all" || v.Width == 0 {
		most = 0
	}
	r.print(v.Output(r.state().Output(), most))
	return nil
}

func (r *REPL) typeOf(expression string) error {
	t, err := r.state().TypeOf(r.draftFile(expression))
	if err == nil {
		r.print(r.view().Type(expression, t))
	}
	return err
}

// isRule says whether word is the name of a rule, or in BOPL its number or its word.
func isRule(rule lang.Rule, word string) bool {
	word = strings.Trim(word, "()")
	return strings.EqualFold(rule.Name, word) || slices.Contains(strings.Fields(rule.Name), word)
}

func ruleNames(language *lang.Language) []string {
	var names []string
	for _, rule := range language.Rules() {
		words := strings.Fields(rule.Name)
		names = append(names, words[len(words)-1])
	}
	return names
}

func (r *REPL) unknownRule(name string) error {
	hint := suggest(name, ruleNames(r.language()))
	if hint == "" {
		hint = ":rules shows them all"
	}
	return mistake{fmt.Sprintf("%s has no rule %.40s", r.language().Name(), name), hint}
}

func (r *REPL) rules(name string) error {
	v, title := r.view(), ""
	for _, rule := range r.language().Rules() {
		if name != "" && !isRule(rule, name) {
			continue
		}
		if title != "" {
			r.print("")
		}
		if part := map[bool]string{true: "Typing", false: "Evaluation"}[rule.Typing]; part != title {
			title = part
			r.print(v.Heading(title))
		}
		r.print(v.Rule(rule)...)
	}
	if title == "" {
		return r.unknownRule(name)
	}
	return nil
}
