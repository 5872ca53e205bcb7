package repl

import (
	"os"
	"slices"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/web/page"
)

// What an export may replace.

// checkExportPath refuses to replace one's own work unless forced, and a program in any case: a file that has a
// program's name, or that has been read. forcing is how the user would force it.
func (r *REPL) checkExportPath(path string, forced bool, forcing string) error {
	switch {
	case r.lessonIsTyping():
		return errLessonWrites
	case lang.ForFile(path) != nil:
		return mistake{message: "a page would replace the program " + path, hint: "give it a name that ends in .html"}
	case r.hasRead(path):
		return mistake{message: "an export would replace the program " + path, hint: "give it another name"}
	case !forced && holdsOwnWork(path):
		return mistake{message: path + " already exists", hint: forcing + " replaces it"}
	}
	return nil
}

// hasRead says whether path leads to a file on disk that was the input, a program or a lesson, under any name.
func (r *REPL) hasRead(path string) bool {
	info, err := os.Stat(path)
	if path == standardStream || err != nil || !info.Mode().IsRegular() {
		return false
	}
	isSame := func(opened string) bool { return source.SameFile(opened, path) }
	return isOpenAs(path, r.config.In) || slices.ContainsFunc(r.opened, isSame)
}

// holdsOwnWork says whether writing to path would lose anything but a page as an export left it.
func holdsOwnWork(path string) bool {
	info, err := os.Stat(path)
	if path == standardStream || err != nil || info.IsDir() || isStream(path) || info.Size() == 0 {
		return false
	}
	data, err := os.ReadFile(path)
	return err != nil || !page.IsPage(string(data))
}
