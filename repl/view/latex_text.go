package view

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Any text becomes ASCII that LaTeX only prints, and never obeys.

// specials are the characters of ASCII that LaTeX obeys, or prints as others.
const specials = "\\{}$&#^_%~<>|\"`"

// symbols has the mathematics of the judgements, and the Greek that names may hold.
var symbols = map[rune]string{
	'⊢': `\vdash`, '⇝': `\rightsquigarrow`, '→': `\rightarrow`, '←': `\leftarrow`, '↦': `\mapsto`,
	'⇒': `\Rightarrow`, '⇔': `\Leftrightarrow`, '∀': `\forall`, '∃': `\exists`, '∧': `\wedge`, '∨': `\vee`, '¬': `\neg`,
	'∈': `\in`, '∉': `\notin`, '∪': `\cup`, '∩': `\cap`, '⊆': `\subseteq`, '∅': `\varnothing`, '⊥': `\bot`,
	'≤': `\leq`, '≥': `\geq`, '≠': `\neq`, '≡': `\equiv`, '∥': `\parallel`, '‖': `\parallel`,
	'×': `\times`, '÷': `\div`, '−': `-`, '⊕': `\oplus`, '·': `\cdot`, '∘': `\circ`, '∗': `\ast`,
	'⟨': `\langle`, '⟩': `\rangle`, '…': `\ldots`, '†': `\dagger`, '✗': `\times`, '′': `{}'`, '″': `{}''`,
	'‴': `{}'''`, '⊔': `\sqcup`, '⊓': `\sqcap`, '▷': `\triangleright`, '«': `\ll`, '»': `\gg`,
	'ℕ': `\mathbb{N}`, 'ℤ': `\mathbb{Z}`, 'ℝ': `\mathbb{R}`, '𝔹': `\mathbb{B}`,
	'ᵢ': `{}_i`, 'ⱼ': `{}_j`, 'ₖ': `{}_k`, 'ₘ': `{}_m`, 'ₙ': `{}_n`, 'ₚ': `{}_p`, '₊': `{}_+`, '₋': `{}_-`,

	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`,
	'θ': `\theta`, 'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'ο': `o`,
	'π': `\pi`, 'ρ': `\rho`, 'σ': `\sigma`, 'ς': `\varsigma`, 'τ': `\tau`, 'υ': `\upsilon`,
	'φ': `\varphi`, 'ϕ': `\phi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,
	'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`,
	'Π': `\Pi`, 'Σ': `\Sigma`, 'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`,
}

// letters are the Latin ones that have a command of their own, and a word processor's punctuation.
var letters = map[rune]string{
	'œ': `\oe`, 'Œ': `\OE`, 'æ': `\ae`, 'Æ': `\AE`, 'ß': `\ss`, 'ø': `\o`, 'Ø': `\O`,
	'’': `'`, '“': "``", '”': `''`, '—': `---`,
}

var accents = map[rune]string{
	'\u0300': "\\`", // grave
	'\u0301': `\'`,  // acute
	'\u0302': `\^`,  // circumflex
	'\u0303': `\~`,  // tilde
	'\u0308': `\"`,  // diaeresis
	'\u0327': `\c`,  // cedilla
	'\u030C': `\v`,  // caron
}

// characterToLaTeX gives nothing for a character that the basic fonts lack.
func characterToLaTeX(r rune) string {
	switch {
	case strings.ContainsRune(specials, r):
		return fmt.Sprintf(`\code{\char%d}`, r)
	case isPrintableASCII(r):
		return string(r)
	case isSubscript(r):
		return subscript(string(r))
	case symbols[r] != "":
		return "$" + symbols[r] + "$"
	case letters[r] != "":
		return "{" + letters[r] + "}"
	}
	parts := []rune(norm.NFD.String(string(r)))
	if len(parts) == 2 && isLetter(parts[0]) && accents[parts[1]] != "" {
		return fmt.Sprintf("%s{%c}", accents[parts[1]], parts[0])
	}
	return ""
}

// printable shows by its code point each character that LaTeX cannot print. It comes before any counting of characters.
func printable(text string) string {
	var out strings.Builder
	for _, r := range text {
		if isPrintableASCII(r) || characterToLaTeX(r) != "" {
			out.WriteRune(r)
		} else {
			fmt.Fprintf(&out, "[%U]", r)
		}
	}
	return out.String()
}

// linesOfLaTeX breaks a printable text, a region of which is code, into lines of at most room characters.
// It also gives the length of the longest.
func linesOfLaTeX(text string, code region, room int) (lines []string, width int) {
	const noIndent = 0
	end := 0
	for _, line := range (View{Width: room}).wrap(text, noIndent) {
		start := end + strings.Index(text[end:], line)
		end = start + len(line)
		inLine := code.within(region{start: start, end: end})
		before := textToLaTeX(text[start:inLine.start])
		after := textToLaTeX(text[inLine.end:end])
		lines = append(lines, before+codeToLaTeX(text[inLine.start:inLine.end])+after)
		width = max(width, columns(line))
	}
	return lines, width
}

func codeToLaTeX(code string) string {
	if code == "" {
		return ""
	}
	var tex strings.Builder
	for _, r := range code {
		tex.WriteString(characterToLaTeX(r))
	}
	return `\code{` + tex.String() + "}"
}

func textToLaTeX(text string) string {
	var tex strings.Builder
	previous := ' '
	for text != "" {
		piece, size := firstPiece(text, previous)
		tex.WriteString(piece)
		previous, _ = utf8.DecodeLastRuneInString(text[:size])
		text = text[size:]
	}
	return tex.String()
}

// firstPiece gives the LaTeX for the start of text, and how many bytes of it that stands for.
func firstPiece(text string, previous rune) (tex string, size int) {
	const operatorSigns = "+-−×*÷/⇒"
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case isSubscript(r):
		digits := startOf(text, isSubscript) // those of ρ₁₂ make one subscript
		return subscript(digits), len(digits)
	case previous == '⊢' && isLetter(r):
		relation := startOf(text, isLetter)
		return `$_{\mathsf{` + relation + `}}$`, len(relation)
	case (r == 'ℤ' || r == 'ℝ') && strings.ContainsRune(operatorSigns, previous):
		return "$_{" + symbols[r] + "}$", size
	case strings.HasPrefix(text, "->"):
		return characterToLaTeX('→'), len("->")
	case r == '-':
		return `\mbox{-}`, size // two would join into a dash
	case strings.HasPrefix(text, glue):
		return " ", size
	}
	return characterToLaTeX(r), size
}

// startOf is the longest start of text whose characters all belong.
func startOf(text string, belongs func(rune) bool) string {
	rest := strings.TrimLeftFunc(text, belongs)
	return text[:len(text)-len(rest)]
}

func isPrintableASCII(r rune) bool { return ' ' <= r && r <= '~' }

func isLetter(r rune) bool { return 'A' <= r && r <= 'Z' || 'a' <= r && r <= 'z' }

func isSubscript(r rune) bool { return '₀' <= r && r <= '₉' }

func subscript(digits string) string {
	return "$_{" + strings.Map(func(r rune) rune { return r - '₀' + '0' }, digits) + "}$"
}
