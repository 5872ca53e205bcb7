package transition

import (
	"fmt"
	"strings"
	"testing"

	"apsrepl/lang/vm/core"
)

func TestAnyLoopButWhileIsRefused(t *testing.T) {
	nothing := &core.Sequence{}
	loops := map[string]*core.Loop{
		"the test is last":          {Before: nothing},
		"the test is in the middle": {Before: nothing, Body: nothing},
		"it ends on true":           {EndsOn: true, Body: nothing},
	}
	for name, loop := range loops {
		t.Run(name, func(t *testing.T) {
			defer func() {
				message := fmt.Sprint(recover())
				if !strings.Contains(message, "any loop but while needs its own term and rules") {
					t.Errorf("got the panic %s", message)
				}
			}()
			read(loop)
		})
	}
}
