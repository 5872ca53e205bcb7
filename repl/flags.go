package repl

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/alecthomas/kong"

	"apsrepl/lang"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
)

// The flags of a :command, which kong reads as it does those of the command line.

// FlagParser reads flags into grammar, with numbers in base ten: kong would take 010 for eight, and refuse 009.
func FlagParser(grammar any, options ...kong.Option) *kong.Kong {
	for _, kind := range []reflect.Kind{reflect.Int, reflect.Int64, reflect.Uint64} {
		options = append(options, kong.KindMapper(kind, kong.MapperFunc(readDecimal)))
	}
	return kong.Must(grammar, options...)
}

func readDecimal(flag *kong.DecodeContext, number reflect.Value) error {
	token, err := flag.Scan.PopValue("number")
	if err != nil {
		return err
	}
	text := token.String()
	if number.CanUint() {
		n, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return fmt.Errorf("expected a number from 0 on but got %q", text)
		}
		number.SetUint(n)
		return nil
	}
	n, err := strconv.ParseInt(text, 10, number.Type().Bits())
	if err != nil {
		return fmt.Errorf("expected a number but got %q", text)
	}
	number.SetInt(n)
	return nil
}

// parseFlags reads the flags with which an argument starts. It gives the rest as it was typed.
func parseFlags[Flags any](argument string) (flags Flags, rest string, err error) {
	if !startsWithFlag(argument) {
		return flags, argument, nil
	}
	words := strings.Fields(argument)
	isNegation := func(word string) bool { return strings.HasPrefix(word, "-") && !startsWithFlag(word) }
	if i := slices.IndexFunc(words, isNegation); i >= 0 { // kong would take it for a flag
		words = words[:i]
	}
	var line struct {
		Flags Flags    `embed:""`
		Rest  []string `arg:"" optional:"" passthrough:"partial"`
	}
	_, err = FlagParser(&line, kong.NoDefaultHelp()).Parse(words)
	if err != nil {
		wrong := mistake{message: FlagMessage(err), hint: "the command's :help names its flags"}
		if unknown, isUnknown := strings.CutPrefix(wrong.message, "unknown flag "); isUnknown {
			name, _, _ := strings.Cut(unknown, ",") // a suggestion may follow
			return flags, "", cmp.Or(strayFlag(name), error(wrong))
		}
		return flags, "", wrong
	}
	rest = argument
	for _, word := range words[:len(words)-len(line.Rest)] {
		rest = strings.TrimSpace(strings.TrimPrefix(rest, word))
	}
	return line.Flags, rest, nil
}

// flagsAndEntry is parseFlags, but what is no flag may be code: --ab is also -(-ab).
func flagsAndEntry[Flags any](language *lang.Language, argument string) (flags Flags, entry string, err error) {
	flags, entry, err = parseFlags[Flags](argument)
	if err != nil && language.Parse(source.New("", argument), front.Entry) == nil {
		return flags, argument, nil
	}
	return flags, entry, err
}

// startsWithFlag wants two letters after the dashes, since --3 and --x are double negations.
func startsWithFlag(text string) bool {
	name, hasDashes := strings.CutPrefix(text, "--")
	letters := len(name) - len(strings.TrimLeftFunc(name, unicode.IsLetter))
	return hasDashes && letters >= 2
}

// afterFlags is "" if the flags are wrong. The command then says why.
func afterFlags[Flags any](argument string) string {
	_, rest, _ := parseFlags[Flags](argument)
	return rest
}

// curesOfFlags says what to do in place of the flags of the command line, which people try on a :command.
var curesOfFlags = map[string]string{
	"--force":      ":save! and :export! replace a file",
	"--output":     ":export FILE and :save FILE take the name alone",
	"--format":     "apsrepl derive --format writes a file's tree, and :export FILE.tex that of the last entry",
	"--types":      ":typing ENTRY shows a typing tree",
	"--depth":      "after the entry, :why 3 shows three levels",
	"--rules":      ":set rules NAME",
	"--notation":   ":set notation NAME",
	"--width":      "give it when you start: apsrepl --width 12cm",
	"--schedule":   "give it when you start: apsrepl --schedule 2,1",
	"--seed":       "give it when you start: apsrepl --seed 1",
	"--small-step": "it comes first: :derive --small-step ENTRY",
}

// strayFlag is the mistake of having such a flag in a path, or in an entry that has failed. Or it is nil.
// An entry that has not failed is code: 1 --depth is also 1 - (-depth).
func strayFlag(text string) error {
	for word := range strings.FieldsSeq(text) {
		flag, _, _ := strings.Cut(word, "=")
		if cure, isFlag := curesOfFlags[flag]; isFlag {
			return mistake{message: flag + " cannot be given here", hint: cure}
		}
	}
	return nil
}

// FlagMessage puts an error of kong's in the user's words, without what a terminal would obey.
func FlagMessage(err error) string {
	plainWords := strings.NewReplacer(
		`expected "<file>"`, "the file is missing",
		`expected "<file> ..."`, "the file is missing",
	)
	message := plainWords.Replace(err.Error())
	if flag, rest, _ := strings.Cut(message, ": "); strings.Contains(rest, `but got "EOL"`) {
		message = flag + " needs a value"
	}
	return strings.Join(strings.FieldsFunc(message, unicode.IsControl), " ")
}
