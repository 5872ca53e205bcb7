package repl

import (
	"cmp"
	"embed"
	"fmt"
	"os"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"apsrepl/lang"
)

// The built-in lessons are named NN-NAME.txt, in the order in which to take them.
//
//go:embed lessons/*.txt
var lessonFiles embed.FS

// A lesson is a text file: a summary on its first line, perhaps "lang: bopl" or
// "rules: aps0" on the next, then prose and lines to type, which start with ">".
type lesson struct {
	name         string
	summary      string
	language     *lang.Language
	rules        string   // the system that it is played in, or "" for the viewer's own
	viewersRules string   // to go back to
	lines        []string // those that remain
	viewersTurn  bool     // what is being entered is the viewer's own
}

func parseLesson(name string, file *lang.File) (*lesson, error) {
	l := &lesson{
		name:     name,
		summary:  name,
		language: lang.Languages()[0],
		lines:    lessonLines(file),
	}
	if !l.atTypedLine() {
		l.summary = strings.TrimLeft(l.nextLine(), "# ")
	}
	if !l.over() && strings.HasPrefix(l.lines[0], "lang:") {
		wanted := strings.TrimSpace(strings.TrimPrefix(l.nextLine(), "lang:"))
		l.language = lang.Named(wanted)
		if l.language == nil {
			return nil, fmt.Errorf("%s:2: there is no language %.40s", file.Name(), wanted)
		}
	}
	l.readRules()
	if !slices.ContainsFunc(l.lines, isTyped) {
		return nil, mistake{
			message: file.Name() + " is not a lesson: it has nothing to type",
			hint:    `a line to type starts with "> "`,
		}
	}
	return l, nil
}

// lessonLines gives the prose tidied, and what is to be typed as it was saved, since it may hold a path.
func lessonLines(file *lang.File) []string {
	lines := strings.Split(file.Text(), "\n")
	for i, saved := range strings.Split(file.SavedText(), "\n") {
		if isTyped(saved) {
			lines[i] = saved
		}
	}
	text := strings.TrimSpace(strings.Join(lines, "\n"))
	return strings.Split(text, "\n")
}

// readRules takes the next line if it names a system. Any other that starts so is prose.
func (l *lesson) readRules() {
	if l.over() {
		return
	}
	name, found := strings.CutPrefix(l.lines[0], "rules:")
	name = strings.TrimSpace(name)
	if found && slices.Contains(l.language.Systems(), name) {
		l.rules = name
		l.nextLine()
	}
}

func isTyped(line string) bool { return strings.HasPrefix(line, ">") }

func (l *lesson) over() bool { return len(l.lines) == 0 }

func (l *lesson) atTypedLine() bool { return !l.over() && isTyped(l.lines[0]) }

func (l *lesson) nextLine() string {
	line := l.lines[0]
	l.lines = l.lines[1:]
	return line
}

// nextTypedLine takes a line to type, and gives it without its mark.
func (l *lesson) nextTypedLine() string {
	line := strings.TrimPrefix(l.nextLine(), ">")
	first, size := utf8.DecodeRuneInString(line)
	if unicode.Is(unicode.Zs, first) { // a space of any width
		return line[size:]
	}
	return line
}

// nextProse takes all that comes before the next line to type.
func (l *lesson) nextProse() string {
	var prose []string
	for !l.over() && !l.atTypedLine() {
		prose = append(prose, l.nextLine())
	}
	return strings.Join(prose, "\n")
}

// builtinLessons ignores errors, since the files are built in and a test plays each.
func builtinLessons() []*lesson {
	var lessons []*lesson
	entries, _ := lessonFiles.ReadDir("lessons")
	for _, entry := range entries {
		text, _ := lessonFiles.ReadFile("lessons/" + entry.Name())
		_, name, _ := strings.Cut(strings.TrimSuffix(entry.Name(), ".txt"), "-")
		lesson, _ := parseLesson(name, lang.NewFile(name, string(text)))
		lessons = append(lessons, lesson)
	}
	return lessons
}

func lessonNames() []string {
	var names []string
	for _, lesson := range builtinLessons() {
		names = append(names, lesson.name)
	}
	return names
}

// findLesson takes the name of a built-in lesson, or a path.
func (r *REPL) findLesson(name string) (*lesson, error) {
	for _, lesson := range builtinLessons() {
		if lesson.name == name {
			return lesson, nil
		}
	}
	path := parsePath(name)
	_, err := os.Stat(path)
	looksLikePath := strings.ContainsAny(path, `./\`)
	if err != nil && !looksLikePath {
		return nil, unknownLesson(name)
	}
	file, err := r.readFile(path)
	if err != nil {
		return nil, err
	}
	if warning := file.EncodingWarning(); warning != nil { // a program can run so, but a lesson is there to be read
		return nil, mistake{message: warning.Span.String() + ": " + warning.Message, hint: warning.Hint}
	}
	return parseLesson(path, file)
}

func unknownLesson(name string) error {
	names := lessonNames()
	suggestion := didYouMean(lang.Nearest(name, names))
	return mistake{
		message: "there is no lesson " + shorten(name),
		hint:    cmp.Or(suggestion, "the lessons are "+strings.Join(names, ", ")),
	}
}
