package view

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// symbols is the mathematics of the judgements, and the Greek that names may hold.
var symbols = map[rune]string{
	'⊢': `\vdash`, '⇝': `\rightsquigarrow`, '→': `\rightarrow`, '⇒': `\Rightarrow`, '↦': `\mapsto`, '⟨': `\langle`, '⟩': `\rangle`,
	'∅': `\varnothing`, '·': `\cdot`, '…': `\ldots`, '′': `{}'`, '″': `{}''`, '×': `\times`, '÷': `\div`, '✗': `\times`,
	'≤': `\leq`, '≥': `\geq`, '≠': `\neq`, '∈': `\in`, 'ℤ': `{}_{\mathbb{Z}}`, 'ℝ': `{}_{\mathbb{R}}`, 'ᵢ': `{}_i`, 'ₙ': `{}_n`,
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`, 'θ': `\theta`,
	'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'ο': `o`, 'π': `\pi`, 'ρ': `\rho`,
	'σ': `\sigma`, 'ς': `\varsigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,
	'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`, 'Σ': `\Sigma`, 'Φ': `\Phi`,
	'Ψ': `\Psi`, 'Ω': `\Omega`,
}

var letters = map[rune]string{'œ': `\oe`, 'Œ': `\OE`, 'æ': `\ae`, 'Æ': `\AE`, 'ß': `\ss`, 'ø': `\o`, 'Ø': `\O`}

var accents = map[rune]string{'\u0300': "\\`", '\u0301': `\'`, '\u0302': `\^`, '\u0303': `\~`, '\u0308': `\"`, '\u0327': `\c`, '\u030C': `\v`}

// escape writes any text in ASCII that LaTeX only prints. A character that its
// basic fonts lack is shown by its code point.
func escape(text string) string {
	var out strings.Builder
	for runes := []rune(text); len(runes) > 0; runes = runes[1:] {
		r := runes[0]
		parts := []rune(norm.NFD.String(string(r)))
		switch {
		case '₀' <= r && r <= '₉':
			out.WriteString("$_{")
			for ; len(runes) > 1 && '₀' <= runes[1] && runes[1] <= '₉'; runes = runes[1:] {
				out.WriteRune(runes[0] - '₀' + '0')
			}
			out.WriteString(string(runes[0]-'₀'+'0') + "}$")
		case symbols[r] != "":
			out.WriteString("$" + symbols[r] + "$")
		case letters[r] != "":
			out.WriteString("{" + letters[r] + "}")
		case strings.ContainsRune("\\{}$&#^_%~<>|\"`", r):
			fmt.Fprintf(&out, `{\ttfamily\char%d}`, r)
		case r == '-':
			out.WriteString("{-}") // two would join into a dash
		case ' ' <= r && r < unicode.MaxASCII:
			out.WriteRune(r)
		case len(parts) == 2 && parts[0] < unicode.MaxASCII && unicode.IsLetter(parts[0]) && accents[parts[1]] != "":
			fmt.Fprintf(&out, "%s{%c}", accents[parts[1]], parts[0])
		default:
			fmt.Fprintf(&out, `{\tiny[%U]}`, r)
		}
	}
	return out.String()
}
