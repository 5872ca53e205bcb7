package tutor

import (
	"math/big"
	"strings"

	"apsrepl/lang/rule"
)

// isReal is true of 2.5 and of 1/3, which only arith has.
func isReal(value *rule.Term) bool {
	return value.Form == nil && strings.ContainsAny(value.Text, "./") && realOf(value.Text) != nil
}

// realOf takes a decimal point, a decimal comma or a fraction. It is nil for anything else.
func realOf(text string) *big.Rat {
	text = strings.Trim(strings.Replace(plainText(text), ",", ".", 1), "#() ")
	if strings.Trim(text, "0123456789./-") != "" {
		return nil
	}
	number, _ := new(big.Rat).SetString(text)
	return number
}

// isNear lets a long real, or a fraction, be rounded to two decimals.
func isNear(answer, solution string) bool {
	const shortDecimal = 6
	given := realOf(answer)
	if given == nil {
		return false
	}
	wanted := realOf(solution)
	gap := new(big.Rat).Sub(given, wanted)
	mayBeRounded := len(solution) > shortDecimal || strings.Contains(solution, "/")
	halfAHundredth := big.NewRat(1, 200)
	isClose := given.Sign() == wanted.Sign() && gap.Abs(gap).Cmp(halfAHundredth) <= 0
	return gap.Sign() == 0 || (mayBeRounded && isClose)
}
