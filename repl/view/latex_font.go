package view

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// How each character is written in LaTeX, and how wide it is then. Widths are
// in points, rounded up, for Computer Modern at 9 points.

// A piece is some LaTeX that no line break may part.
type piece struct {
	tex   string
	width float64
	code  bool // it is in the font of code

	unbreakable bool // no line may end at it, though it is a space
}

const (
	codeWidth      = 4.73 // of any character in the font of code
	subscriptWidth = 3.7  // of a digit in a subscript
	scriptSpace    = 0.5  // after a subscript
)

// romanWidths has the characters of ASCII by their width outside code.
var romanWidths = map[float64]string{
	2.6: "!',.:;[]il",
	3.1: " -j",
	3.7: "()Ifrst",
	4.4: "?cez",
	4.9: "*/0123456789Jagkoqvxy",
	5.4: "Sbdhnpu",
	6.3: "EFLPZ",
	7.3: "+=@ABCDGHKNOQRTUVXYw",
	8.5: "Mm",
	9.6: "W",
}

// specials are the characters of ASCII that LaTeX obeys, or prints as others.
const specials = "\\{}$&#^_%~<>|\"`"

// symbols has the mathematics of the judgements, and the Greek that names may hold, by their width.
var symbols = map[float64]map[rune]string{
	3.6: {'·': `\cdot`, '′': `{}'`, '⟨': `\langle`, '⟩': `\rangle`, 'ι': `\iota`, 'ᵢ': `{}_i`},
	5: {
		'″': `{}''`, '∥': `\parallel`, '‖': `\parallel`, '∘': `\circ`, '∗': `\ast`,
		'ⱼ': `{}_j`, 'ₖ': `{}_k`, 'ₚ': `{}_p`,
		'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`, 'θ': `\theta`, 'ξ': `\xi`, 'ο': `o`,
		'ρ': `\rho`, 'ς': `\varsigma`,
	},
	5.8: {
		'⊢': `\vdash`, '∀': `\forall`, '∃': `\exists`, 'ₙ': `{}_n`,
		'β': `\beta`, 'γ': `\gamma`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'π': `\pi`,
		'σ': `\sigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'χ': `\chi`, 'Γ': `\Gamma`,
	},
	4.5: {'†': `\dagger`},
	6.7: {
		'∈': `\in`, '∉': `\notin`, '∧': `\wedge`, '∨': `\vee`, '¬': `\neg`, '∪': `\cup`, '∩': `\cap`,
		'ℕ': `\mathbb{N}`, 'ℤ': `\mathbb{Z}`, 'ℝ': `\mathbb{R}`, '𝔹': `\mathbb{B}`, '₊': `{}_+`, '₋': `{}_-`,
		'α': `\alpha`, 'φ': `\varphi`, 'ϕ': `\phi`, 'ψ': `\psi`, 'ω': `\omega`,
		'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Σ': `\Sigma`, 'Φ': `\Phi`, 'Ω': `\Omega`,
	},
	7.8: {
		'∅': `\varnothing`, '×': `\times`, '÷': `\div`, '−': `-`, '✗': `\times`, '⊕': `\oplus`, '⊥': `\bot`,
		'≤': `\leq`, '≥': `\geq`, '≠': `\neq`, '≡': `\equiv`, '⊆': `\subseteq`, 'ₘ': `{}_m`,
		'Δ': `\Delta`, 'Θ': `\Theta`, 'Π': `\Pi`, 'Ψ': `\Psi`,
	},
	9.3: {
		'⇝': `\rightsquigarrow`, '→': `\rightarrow`, '←': `\leftarrow`, '↦': `\mapsto`,
		'⇒': `\Rightarrow`, '⇔': `\Leftrightarrow`,
	},
	10.8: {'…': `\ldots`},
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

// A font has the piece for each character.
type font struct {
	code   bool
	ascii  [unicode.MaxASCII]piece // a piece with no LaTeX stands for a character that cannot be printed
	others map[rune]piece
}

// newRomanFont is the font of everything but code.
func newRomanFont() *font {
	f := &font{others: piecesBeyondASCII()}
	for width, characters := range romanWidths {
		for _, r := range characters {
			f.ascii[r] = piece{tex: string(r), width: width}
		}
	}
	f.ascii['-'].tex = `\mbox{-}` // two would join into a dash
	for _, r := range specials {
		f.ascii[r] = piece{tex: fmt.Sprintf(`\code{\char%d}`, r), width: codeWidth}
	}
	return f
}

func newCodeFont() *font {
	f := &font{code: true, others: piecesBeyondASCII()}
	for r := ' '; r < unicode.MaxASCII; r++ {
		f.ascii[r] = piece{tex: string(r), width: codeWidth}
		if strings.ContainsRune(specials, r) {
			f.ascii[r].tex = fmt.Sprintf(`{\char%d}`, r)
		}
	}
	return f
}

func piecesBeyondASCII() map[rune]piece {
	const widestLetter = 9.4
	pieces := map[rune]piece{}
	for width, commands := range symbols {
		for r, command := range commands {
			pieces[r] = piece{tex: "$" + command + "$", width: width}
		}
	}
	for r, command := range letters {
		pieces[r] = piece{tex: "{" + command + "}", width: widestLetter}
	}
	return pieces
}

// character shows by its code point a character that the basic fonts lack.
func (f *font) character(r rune) piece {
	const tinyWidth = 4.5
	if r < unicode.MaxASCII && f.ascii[r].tex != "" {
		return f.ascii[r]
	}
	if known, ok := f.others[r]; ok {
		return known
	}
	if letter, accent, ok := splitAccent(r); ok {
		return piece{tex: fmt.Sprintf("%s{%c}", accent, letter), width: f.ascii[letter].width}
	}
	codePoint := fmt.Sprintf("[%U]", r)
	return piece{tex: `{\tiny` + codePoint + "}", width: tinyWidth * float64(len(codePoint))}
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
