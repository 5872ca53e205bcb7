package tutor

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// The atoms of a text are what is left of it once its notation is taken away: 3, #3 and inN(3) all have the one atom 3.

// plainText is a text in lower case, as a plain keyboard would have it.
func plainText(text string) string {
	return strings.TrimSpace(keyboard().Replace(strings.ToLower(text)))
}

var keyboard = sync.OnceValue(func() *strings.Replacer {
	return strings.NewReplacer(
		"₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9",
		"ρ", "rho", "σ", "sigma", "ω", "omega", "γ", "gamma", "φ", "phi", "ε", " epsilon ", "∅", " empty ",
		"−", "-", "–", "-", "—", "-", "‐", "-", "‑", "-", "→", "->", "↦", "=", "×", "*", "′", "'", "″", "'", "\u00a0", " ",
	)
})

func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

var (
	// An address, a number, #t, a name, or a symbol that changes what is meant. Any other character is dropped.
	wordPattern = pattern(`@?[0-9]+|->|-[0-9]+|#[tf]\b|#-?[0-9]+|[\pL_][\pL0-9_]*|\.\.|^[.!]|[()*+@~¬/-]`)

	numerals      = pattern(`^-?[0-9]+$`)
	paddedNumeral = pattern(`^([@#]?-?)0+([0-9])`)        // 07 or @00
	spacedMinus   = pattern(`-\s+([0-9])`)                // - 3
	integers      = pattern(`\bin[nz]\s*\(\s*(-?[0-9]+)`) // the start of inN(3)
	addresses     = pattern(`\bin([ab])\s*\(\s*([0-9]+)`) // the start of inA(3), or of inB(3, 2)

	// rho2, sigma, m1 or epsilon. A bare r, m or g may well be a name of the program.
	stateNames = pattern(`^((rho|sigma|omega|gamma)_?[0-9]*|(r|m|g|md|out)_?[0-9]+|epsilon|empty)$`)

	// x = 3, x : int, or sigma[@0 := 3]: perhaps a state and its bracket, then the key, a sign and the value.
	keyed = pattern(`^(?:[\pL_0-9']*\s*\[|[\s(])*([^=:\[]+?)\s*(?::=|=|:|<-)\s*(.*)$`)

	// What ends an entry: a semicolon, the end of a state, or a comma before another cell, as in @0 = 1, @1 = 2.
	separators = pattern(`;|\]\s*[,\[]|,\s*(@[0-9]+\s*:?=)`)
)

// wordsOf cuts a text into names, numbers, addresses and symbols.
func wordsOf(text string) []string {
	text = addresses().ReplaceAllString(plainText(text), "in$1(@$2") // inA(3) is not 3
	text = spacedMinus().ReplaceAllString(text, "-$1")
	text = integers().ReplaceAllString(text, "(#$1") // nor is inN(3) an address
	words := wordPattern().FindAllString(text, -1)
	for i, word := range words {
		unpadded := paddedNumeral().ReplaceAllString(word, "$1$2")
		words[i] = strings.Replace(unpadded, "-0", "0", 1)
	}
	return words
}

// sorts gives the sort of value that each constructor makes.
var sorts = map[string]string{"inn": number, "inz": number, "ina": "address", "inb": "vector", "oid": "object", "class": "class"}

const number = "number"

// sortOf is that of the outermost constructor in a text, or "" if it has none.
func sortOf(text string) string {
	for _, word := range wordPattern().FindAllString(plainText(text), -1) {
		if sorts[word] != "" {
			return sorts[word]
		}
	}
	return ""
}

func isNumeral(text string) bool { return numerals().MatchString(strings.TrimSpace(text)) }

func isNameOfState(text string) bool {
	words := wordsOf(text)
	return len(words) == 1 && stateNames().MatchString(words[0])
}

// synonyms gives the atom for some words.
var synonyms = map[string]string{
	"#t": "true", "vrai": "true", "#f": "false", "faux": "false", "ref": "@",
	"boolean": "bool", "integer": "int",
}

// withoutNotation drops the constructors, and the names of states.
func withoutNotation(text string) []string {
	var atoms []string
	for _, word := range wordsOf(text) {
		atom := cmp.Or(synonyms[word], word)
		if sorts[atom] == "" && !stateNames().MatchString(atom) {
			atoms = append(atoms, atom)
		}
	}
	return atoms
}

// atomsOf is for a value.
func atomsOf(text string) []string {
	isPunctuation := func(atom string) bool { return atom == "(" || atom == ")" || atom == "+" }
	return slices.DeleteFunc(withoutNotation(text), isPunctuation)
}

// keyAtoms is for a name or an address. A name such as m1 is then no state.
func keyAtoms(text string) []string {
	isNotation := func(word string) bool {
		return slices.Contains([]string{"(", ")", "ina", "sigma", "rho", "gamma"}, word)
	}
	return slices.DeleteFunc(wordsOf(text), isNotation)
}

// sameAtoms lets a bare number stand for an integer or an address. One that is marked as either stands only for that.
func sameAtoms(given, wanted []string) bool {
	return slices.EqualFunc(given, wanted, func(a, b string) bool {
		return strings.TrimPrefix(a, "#") == strings.TrimPrefix(b, "#") || "@"+a == b
	})
}

// typeAtoms keeps only the parentheses that matter: those around an arrow that is not the end of the type.
func typeAtoms(text string) []string {
	var atoms []string
	var open []int // where each open parenthesis is
	given := withoutNotation(strings.NewReplacer(" x ", " * ", ",", " * ").Replace(withoutState(text)))
	for i, atom := range given {
		switch {
		case atom == "(":
			open = append(open, len(atoms))
			atoms = append(atoms, atom)
		case atom == ")" && len(open) > 0:
			start := open[len(open)-1]
			open = open[:len(open)-1]
			startsResult := start == 0 || atoms[start-1] == "->" || atoms[start-1] == "("
			endsResult := i == len(given)-1 || given[i+1] == ")"
			// They matter in (int -> int) -> int, and not in int -> (int -> int) or in (vec int).
			if slices.Contains(atoms[start:], "->") && !(startsResult && endsResult) {
				atoms = append(atoms, atom)
			} else {
				atoms = slices.Delete(atoms, start, start+1)
			}
		default:
			atoms = append(atoms, atom)
		}
	}
	return atoms
}

// withoutState takes the type out of int, Γ₂, which is how arith writes it.
func withoutState(text string) string {
	at := strings.LastIndex(text, ",")
	if at >= 0 && isNameOfState(text[at+1:]) {
		return text[:at]
	}
	return text
}

// withoutIdleStates takes what matters out of a whole result, as a formulaire writes it: (ε, σ₁[@0 := 3], ω′).
// It leaves out each σ or ω that is only named, and each ε.
func withoutIdleStates(text string) string {
	parts := partsOfTuple(text)
	isMemory := func(part string) bool { return strings.HasPrefix(plainText(part), "sigma") }
	if !slices.ContainsFunc(parts, isMemory) {
		return text
	}
	isIdle := func(part string) bool { return isNameOfState(part) && !strings.HasPrefix(plainText(part), "rho") }
	return cmp.Or(strings.Join(slices.DeleteFunc(parts, isIdle), ", "), text)
}

// partsOfTuple cuts (a, f(b, c)) into a and f(b, c). It gives nothing for a text that is not in parentheses.
func partsOfTuple(text string) []string {
	inside, isOpened := strings.CutPrefix(strings.TrimSpace(text), "(")
	inside, isClosed := strings.CutSuffix(inside, ")")
	if !isOpened || !isClosed {
		return nil
	}
	var parts []string
	start, depth := 0, 0
	for i, r := range inside {
		switch {
		case r == '(' || r == '[':
			depth++
		case r == ')' || r == ']':
			depth--
		case r == ',' && depth == 0:
			parts = append(parts, inside[start:i])
			start = i + len(",")
		}
	}
	return append(parts, inside[start:])
}

// environmentsIn lists those that some words name, each as its number, or "empty" for ∅.
func environmentsIn(words []string) []string {
	var named []string
	for _, word := range words {
		if word == "empty" || word == "vide" || word == "epsilon" {
			named = append(named, "empty")
		}
		for _, prefix := range []string{"rho", "r", "p"} {
			number, isNamed := strings.CutPrefix(word, prefix)
			number = strings.TrimPrefix(number, "_")
			if isNamed && isNumeral(number) {
				named = append(named, number)
			}
		}
	}
	return slices.Compact(named)
}

// clausesOf cuts ρ[x = 1; y = 2], σ[@0 = 3] into its three entries.
func clausesOf(text string) []string {
	return strings.Split(separators().ReplaceAllString(plainText(text), ";$1"), ";")
}

// cutKey takes σ[@0 := 3] apart, into @0 and 3.
func cutKey(clause string) (key, value string, hasKey bool) {
	parts := keyed().FindStringSubmatch(clause)
	if parts == nil {
		return "", clause, false
	}
	if isNameOfState(parts[1]) && strings.Contains(parts[2], "[") { // as in σ₂ = σ₁[@0 := 3]
		return cutKey(parts[2])
	}
	return parts[1], parts[2], true
}
