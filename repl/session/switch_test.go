package session_test

import (
	"strings"
	"testing"

	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/repl/session"
)

const doubling = `extends aps1-2022
syntax
  Expr ::= (double Expr)
typing
  (double) if Γ ⊢Expr e : int then Γ ⊢Expr (double e) : int
evaluation
  (double) if ρ, σ ⊢Expr e ⇝ inZ(n) and n > 0 then ρ, σ ⊢Expr (double e) ⇝ inZ(2 × n)
`

func (c *client) useRules(text string) session.Switch {
	c.t.Helper()
	system, err := rules.Read(source.New("my.rules", text), nil)
	c.check(err)
	done, err := c.UseRules(system)
	c.check(err)
	return done
}

func TestEntriesFollowARuleFileThatHasChanged(t *testing.T) {
	c := newClient(t)
	c.useRules(doubling)
	c.enter("VAR x int; SET x (double 5)", "CONST k int (double 1)", "ECHO x")

	done := c.useRules(strings.NewReplacer("2 × n", "3 × n", "n > 0", "n > 1").Replace(doubling))
	want(t, "the entries set aside", len(done.SetAside), 1)
	want(t, "x", c.valueOf("x"), "15")
	want(t, "ω", c.omega(), "15")

	c.useRules(doubling)
	want(t, "x + k", c.valueOf("(add x k)"), "12")
	c.wantHeard("output 10")
}
