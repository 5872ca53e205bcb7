package repl

import (
	"slices"
	"strings"
	"unicode"

	"github.com/alecthomas/kong"
)

// The flags of a :command, which kong reads as it does those of the command line.

const flagHint = "a command's flags come first, and its :help names them; the others are for :set or the command line"

// parseFlags reads the flags with which an argument starts. It gives the rest as it was typed.
func parseFlags[Flags any](argument string) (flags Flags, rest string, err error) {
	if !strings.HasPrefix(argument, "--") {
		return flags, argument, nil
	}
	words := strings.Fields(argument)
	if i := slices.IndexFunc(words, startsWithMinus); i >= 0 { // kong would take -1 for a flag
		words = words[:i]
	}
	var line struct {
		Flags Flags    `embed:""`
		Rest  []string `arg:"" optional:"" passthrough:"partial"`
	}
	_, err = kong.Must(&line, kong.NoDefaultHelp()).Parse(words)
	if err != nil {
		return flags, "", mistake{message: FlagMessage(err), hint: flagHint}
	}
	rest = argument
	for _, word := range words[:len(words)-len(line.Rest)] {
		rest = strings.TrimSpace(strings.TrimPrefix(rest, word))
	}
	return line.Flags, rest, nil
}

func startsWithMinus(word string) bool {
	return strings.HasPrefix(word, "-") && !strings.HasPrefix(word, "--")
}

// afterFlags is "" if the flags are wrong. The command then says why.
func afterFlags[Flags any](argument string) string {
	_, rest, _ := parseFlags[Flags](argument)
	return rest
}

// strayFlag is the mistake of having a flag in a path, or in an entry that has failed. Or it is nil.
// An entry that has not failed is code: --depth is also -(-depth).
func strayFlag(text string) error {
	for _, word := range strings.Fields(text) {
		name, hasDashes := strings.CutPrefix(word, "--")
		if hasDashes && strings.IndexFunc(name, unicode.IsLetter) == 0 {
			return mistake{message: shorten(word) + " cannot be given here", hint: flagHint}
		}
	}
	return nil
}

// FlagMessage puts an error of kong's in the user's words, without what a terminal would obey.
func FlagMessage(err error) string {
	plainWords := strings.NewReplacer(
		`expected "<file>"`, "the file is missing",
		`expected "<file> ..."`, "the file is missing",
		"a valid 64 bit int", "a number",
		"a valid 64 bit uint", "a number from 0 on",
	)
	message := plainWords.Replace(err.Error())
	return strings.Join(strings.FieldsFunc(message, unicode.IsControl), " ")
}
