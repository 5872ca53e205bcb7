package repl

import "strings"

// People try the flags of the command line on :derive and :export.

// curesOfFlags says what to do in place of each.
var curesOfFlags = map[string]string{
	"--format":    "apsrepl derive --format writes a file's tree, and :export FILE.tex that of the last entry",
	"--types":     ":typing ENTRY shows a typing tree",
	"--depth":     "after the entry, :why 3 shows three levels",
	"--rules":     ":set rules NAME",
	"--notation":  ":set notation NAME",
	"--width":     "give it when you start: apsrepl --width 12cm",
	"--schedule":  "give it when you start: apsrepl --schedule 2,1",
	"--seed":      "give it when you start: apsrepl --seed 1",
	smallStepFlag: "it comes first: :derive " + smallStepFlag + " ENTRY",
}

// flagIn is the mistake of having such a flag in an argument, or nil.
func flagIn(argument string) error {
	for _, word := range strings.Fields(argument) {
		flag, _, _ := strings.Cut(word, "=")
		if cure, isFlag := curesOfFlags[flag]; isFlag {
			return mistake{message: flag + " cannot be given here", hint: cure}
		}
	}
	return nil
}

// flagToBlame is flagIn for an entry that has failed. One that has not is code: --depth is also -(-depth).
func flagToBlame(entry string, err error) error {
	if err == nil {
		return nil
	}
	return flagIn(entry)
}
