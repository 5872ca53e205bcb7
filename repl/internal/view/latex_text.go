package view

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// symbols is the mathematics of the judgements, and the Greek that names may hold.
var symbols = map[rune]string{
	'⊢': `\vdash`, '⇝': `\rightsquigarrow`, '→': `\rightarrow`, '⇒': `\Rightarrow`, '↦': `\mapsto`,
	'⟨': `\langle`, '⟩': `\rangle`, '∅': `\varnothing`, '·': `\cdot`, '…': `\ldots`, '′': `{}'`, '″': `{}''`,
	'×': `\times`, '÷': `\div`, '✗': `\times`, '≤': `\leq`, '≥': `\geq`, '≠': `\neq`, '∈': `\in`,
	'ℤ': `{}_{\mathbb{Z}}`, 'ℝ': `{}_{\mathbb{R}}`, 'ᵢ': `{}_i`, 'ₙ': `{}_n`,

	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`,
	'θ': `\theta`, 'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'ο': `o`,
	'π': `\pi`, 'ρ': `\rho`, 'σ': `\sigma`, 'ς': `\varsigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`,
	'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,

	'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`, 'Σ': `\Sigma`,
	'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`,
}

// letters are the Latin ones that have a command of their own.
var letters = map[rune]string{'œ': `\oe`, 'Œ': `\OE`, 'æ': `\ae`, 'Æ': `\AE`, 'ß': `\ss`, 'ø': `\o`, 'Ø': `\O`}

var accents = map[rune]string{
	'\u0300': "\\`", // grave
	'\u0301': `\'`,  // acute
	'\u0302': `\^`,  // circumflex
	'\u0303': `\~`,  // tilde
	'\u0308': `\"`,  // diaeresis
	'\u0327': `\c`,  // cedilla
	'\u030C': `\v`,  // caron
}

// specials are the characters of ASCII that LaTeX obeys, or prints as others.
const specials = "\\{}$&#^_%~<>|\"`"

// escape writes any text in ASCII that LaTeX only prints.
func escape(text string) string {
	var out strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if isSubscript(r) { // the digits of ρ₁₂ make one subscript
			size = len(text) - len(strings.TrimLeftFunc(text, isSubscript))
			out.WriteString("$_{" + strings.Map(subscriptDigit, text[:size]) + "}$")
		} else {
			out.WriteString(escapeRune(r))
		}
		text = text[size:]
	}
	return out.String()
}

func isSubscript(r rune) bool { return '₀' <= r && r <= '₉' }

func subscriptDigit(r rune) rune { return r - '₀' + '0' }

// escapeRune shows a character that the basic fonts lack by its code point.
func escapeRune(r rune) string {
	switch {
	case symbols[r] != "":
		return "$" + symbols[r] + "$"
	case letters[r] != "":
		return "{" + letters[r] + "}"
	case strings.ContainsRune(specials, r):
		return fmt.Sprintf(`{\ttfamily\char%d}`, r)
	case r == '-':
		return "{-}" // two would join into a dash
	case ' ' <= r && r < unicode.MaxASCII:
		return string(r)
	}
	if letter, accent, ok := splitAccent(r); ok {
		return fmt.Sprintf("%s{%c}", accent, letter)
	}
	return fmt.Sprintf(`{\tiny[%U]}`, r)
}

// splitAccent takes r apart, if it is a letter of ASCII with one accent that LaTeX has.
func splitAccent(r rune) (letter rune, accent string, ok bool) {
	parts := []rune(norm.NFD.String(string(r)))
	if len(parts) != 2 {
		return 0, "", false
	}
	letter = parts[0]
	accent = accents[parts[1]]
	return letter, accent, letter < unicode.MaxASCII && unicode.IsLetter(letter) && accent != ""
}
