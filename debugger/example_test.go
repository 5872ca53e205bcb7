package debugger_test

import (
	"context"
	"fmt"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/lang/source"
)

func Example() {
	ctx := context.Background()
	c := lang.NewContext(lang.Named("aps"), lang.Options{})
	e, _ := c.Start(lang.Source{File: source.New("<1>", "VAR x int; SET x 1; SET x (mul x 5); ECHO x")})
	var d debugger.Debugger
	session, _ := d.Start(c, e)
	defer session.Close()
	session.Forward(ctx, debugger.Continue, 1)

	x, _ := debugger.Find(ctx, session.Current(), source.New("", "x"))
	d.Watch(c, "x", x, session.Current(), 0)
	write := session.Backward(ctx, debugger.Continue, 1).Hits[0].Write
	fmt.Println(session.Span().Text(), "wrote", write.New, "over", write.Old)
	// Output: SET x (mul x 5) wrote 5 over 1
}
