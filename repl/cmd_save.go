package repl

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang"
)

// The command that writes the entries as one program.

func (r *REPL) save(argument string) error      { return r.saveTo(argument, false) }
func (r *REPL) forceSave(argument string) error { return r.saveTo(argument, true) }

func (r *REPL) saveTo(argument string, forced bool) error {
	path := parsePath(argument)
	saved, err := r.session.Save()
	if err != nil {
		return err
	}
	err = r.checkSavePath(path)
	if err != nil {
		return err
	}
	note := fmt.Sprintf("saved %s to %s", english.Plural(strings.Count(saved.Text, "\n"), "line", ""), path)
	if fileExists(path) && !isStream(path) {
		if !forced {
			return mistake{message: path + " already exists", hint: r.overwriteHint(argument)}
		}
		err = backUp(path)
		if err != nil {
			return err
		}
		note += "; what it held is in " + path + backupSuffix
	}
	for _, caveat := range saved.Caveats {
		r.printWarning(caveat)
	}
	err = r.writeFile(path, []byte(saved.Text))
	if err != nil || r.isStandardOutput(path) { // there a note would end up in the program
		return err
	}
	if r.tab == nil { // a download leaves the editor's text as it was
		r.session.NoteSaved(path, saved)
	}
	r.printNote(note)
	return nil
}

func (r *REPL) checkSavePath(path string) error {
	language := r.session.Language()
	named := lang.ForFile(path)
	switch {
	case r.lessonIsTyping():
		return errLessonWrites
	case named != nil && named != language:
		return mistake{
			message: fmt.Sprintf("the entries are in %s, but %s would be read as %s", language.Name(), path, named.Name()),
			hint:    "give it a name that ends in ." + language.Name(),
		}
	}
	return nil
}

// overwriteHint advises :save! only for a file that has nothing which the entries lack.
func (r *REPL) overwriteHint(argument string) string {
	path := parsePath(argument)
	loaded := r.session.LoadedText(path)
	hasChanged := loaded != nil && loaded.SavedText() != savedText(path)
	hasFailed := loaded == nil && r.session.IsLoaded(path)
	if hasChanged || hasFailed {
		return "what it now holds is not among the entries: :reload it first, or give another name"
	}
	return ":save! " + argument + " replaces it, and keeps it as " + path + backupSuffix
}

const backupSuffix = ".bak"

// backUp copies a file that is about to be replaced. An older backup moves to the first of FILE.bak.1, .2… that is free.
func backUp(path string) error {
	info, err := os.Stat(path)
	err = cmp.Or(err, checkWritable(path))
	if err != nil {
		return cannotWrite(path, err)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return fmt.Errorf("cannot read %s to back it up: %w", path, systemReason(err))
	}
	backup := path + backupSuffix
	if isCopy(backup, content) {
		return nil
	}
	free := backup
	for n := 1; isTaken(free); n++ {
		free = fmt.Sprintf("%s.%d", backup, n)
	}
	if free != backup {
		err = os.Rename(backup, free)
		if err != nil {
			return cannotWrite(backup, err)
		}
	}
	err = replaceFile(backup, content, info.Mode().Perm()) // so that a private file stays so
	return cannotWrite(backup, err)
}

// isCopy is false of a link, which may lead to the very file that is to be replaced.
func isCopy(path string, content []byte) bool {
	info, err := os.Lstat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	data, err := os.ReadFile(path)
	return err == nil && bytes.Equal(data, content)
}

// isTaken is true of a folder too, and of a link that leads nowhere.
func isTaken(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
