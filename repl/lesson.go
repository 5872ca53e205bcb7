package repl

import (
	"cmp"
	"embed"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/session"
)

// The built-in lessons are named NN-NAME.txt, in the order in which to take them.
//
//go:embed lessons/*.txt
var lessonFiles embed.FS

// A lesson is a text file: a summary on its first line, then prose and lines to type, which start with ">".
// Before the first of those may stand the headers "lang: bopl" and "rules: aps0".
type lesson struct {
	name     string
	summary  string
	language *lang.Language
	rules    string   // the system that it is played in, or "" for the viewer's own
	lines    []string // those that remain
	warnings []string // of the lines that look like a header, and are played as prose

	// While it plays.
	viewersTurn    bool         // what is being entered is the viewer's own
	viewersOptions lang.Options // to go back to
	viewersEntries session.EntryCounts
	restorePoints  func()
}

func parseLesson(name string, file *source.File) (*lesson, error) {
	l := &lesson{name: name, summary: name, language: lang.Languages()[0]}
	err := l.takeHeaders(file)
	if err != nil {
		return nil, err
	}
	if !l.atTypedLine() {
		l.summary = strings.TrimLeft(l.nextLine(), "# ")
	}
	if !slices.ContainsFunc(l.lines, isTyped) {
		return nil, mistake{
			message: file.Name() + " is not a lesson: it has nothing to type",
			hint:    `a line to type starts with "> "`,
		}
	}
	return l, nil
}

// lessonLines gives the prose tidied, and what is to be typed as it was saved, since it may hold a path.
func lessonLines(file *source.File) []string {
	lines := strings.Split(file.Text(), "\n")
	for i, saved := range strings.Split(file.SavedText(), "\n") {
		if isTyped(saved) {
			lines[i] = saved
		}
	}
	return lines
}

// headerOf reads a line such as "Rules : APS 0" as rules and aps0. A sentence is no header, and gives nothing.
func headerOf(line string) (key, value string) {
	parts := headerPattern().FindStringSubmatch(strings.ToLower(line))
	if parts == nil {
		return "", ""
	}
	return parts[1], parts[2] + parts[3]
}

var headerPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\s*(lang|language|rules)\s*[:=]\s*(\S+?)\s*(\d?)\.?\s*(#.*)?$`)
})

// takeHeaders reads the headers of a file, and keeps its other lines.
func (l *lesson) takeHeaders(file *source.File) error {
	var others []string
	hasTyped := false
	for i, line := range lessonLines(file) {
		hasTyped = hasTyped || isTyped(line)
		place := fmt.Sprintf("%s:%d", file.Name(), i+1)
		key, value := headerOf(line)
		switch {
		case key == "":
		case hasTyped:
			l.warnings = append(l.warnings, place+": a header must come before the first line to type, so this is prose")
		case key == "rules" && slices.Contains(lang.Named("aps").Systems(), value):
			l.rules = value
			continue
		case key != "rules" && lang.Named(value) != nil:
			l.language = lang.Named(value)
			continue
		case key == "lang":
			return fmt.Errorf("%s: there is no language %.40s", place, value)
		default: // it may well be meant as prose, as "Language: French" is
			l.warnings = append(l.warnings, fmt.Sprintf("%s: %s cannot be %.40s, so this is prose", place, key, value))
		}
		others = append(others, line)
	}
	l.lines = strings.Split(strings.TrimSpace(strings.Join(others, "\n")), "\n")
	return nil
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
		lesson, _ := parseLesson(name, source.New(name, string(text)))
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
	if !utf8.ValidString(file.Text()) { // a program's comments may be garbled, but a lesson is there to be read
		start := strings.IndexRune(file.Text(), utf8.RuneError)
		wrong := source.WrongEncoding(source.Span{File: file, Start: start, End: start + 1})
		return nil, mistake{message: wrong.Span.String() + ": " + wrong.Message, hint: wrong.Hint}
	}
	return parseLesson(path, file)
}

func unknownLesson(name string) error {
	names := lessonNames()
	suggestion := didYouMean(source.Nearest(name, slices.Values(names)))
	return mistake{
		message: "there is no lesson " + shorten(name),
		hint:    cmp.Or(suggestion, "the lessons are "+strings.Join(names, ", ")),
	}
}
