package generate

import (
	"fmt"
	"strings"
)

// Arith writes a line that binds x and y, then so many expressions, nested depth deep. They may divide by zero.
func Arith(dice Dice, count, depth int) string {
	lines := []string{"x <- 1, y <- 0.5"}
	for range count {
		lines = append(lines, arithExpression(dice, depth))
	}
	return strings.Join(lines, "\n") + "\n"
}

func arithExpression(dice Dice, depth int) string {
	form := pick(dice, "%s + %s", "%s - %s", "%s * %s", "%s / %s", "%s, %s", "x <- %s + %s", "y <- %s * -%s", "")
	if depth == 0 || form == "" {
		return pick(dice, "x", "y", "0", "3", "17", "2.5", "0,25")
	}
	return "(" + fmt.Sprintf(form, arithExpression(dice, depth-1), arithExpression(dice, depth-1)) + ")"
}
