package lang_test

import (
	"context"
	"fmt"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

func ExampleContext_Run() {
	c := lang.NewContext(lang.Named("aps"), lang.Options{Print: func(line string) { fmt.Println(line) }})
	err := c.Run(context.Background(), source.New("a.aps", "[ ECHO (mul 6 7); ECHO (div 1 0) ]"))
	fmt.Println(err)
	// Output:
	// 42
	// a.aps:1:24: runtime error: division by zero
}

func ExampleEvaluation() {
	c := lang.NewContext(lang.Named("aps"), lang.Options{})
	e, _ := c.Start(lang.Source{File: source.New("<1>", "CONST n int (add 1 2)")})
	e.Run(context.Background(), machine.Forever, func(event lang.Event) (stop bool) {
		if event.Concludes() {
			fmt.Println(e.Step(), event.Rule(), event.Judgement())
		}
		return false
	})
	e.Close()
	for _, b := range c.State().Env() {
		fmt.Println(b.Name, ":", b.Type, "=", b.Value)
	}
	// Output:
	// 3 NUM ρ, σ ⊢ 1 ⇝ 1
	// 5 NUM ρ, σ ⊢ 2 ⇝ 2
	// 6 PRIM ρ, σ ⊢ (add 1 2) ⇝ 3
	// 7 CONST ρ, σ ⊢ CONST n int (add 1 2) ⇝ (ρ′, σ)
	// n : int = 3
}

func ExampleState_Derive() {
	state := lang.NewContext(lang.Named("arith"), lang.Options{}).State()
	src := lang.Source{File: source.New("<1>", "(5 + 3) * 2,5")}
	const noDepthLimit = 0
	tree, _ := state.Derive(context.Background(), src, noDepthLimit)
	fmt.Println(tree.Root.Rule, tree.Root.Value, len(tree.Root.Premises))
	// Output: MUL-ZR 20.0 2
}
