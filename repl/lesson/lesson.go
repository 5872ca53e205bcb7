// Package lesson reads the lessons that :demo plays, and holds the built-in ones.
package lesson

import (
	"embed"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"apsrepl/lang"
	"apsrepl/lang/source"
)

// The built-in lessons are named NN-NAME.txt, in the order in which to take them.
//
//go:embed builtin/*.txt
var lessonFiles embed.FS

// A Lesson is a text file: a summary on its first line, then prose and lines to type, which start with ">".
// Before the first of those may stand the headers "lang: bopl" and "rules: aps0".
// The lines between "```rules" and "```" add to a rule file of the lesson's own, by which it goes on.
type Lesson struct {
	Name     string
	Summary  string
	Language *lang.Language
	Rules    string   // the system that it is played in, or "" for the viewer's own
	lines    []string // those that remain
	ruleText string   // of its own rule file, so far
	Warnings []string // of the lines that look like a header, and are played as prose
}

// ErrNothingToType follows the name of a file.
var ErrNothingToType = errors.New("is not a lesson: it has nothing to type")

// Parse reads the text of a lesson.
func Parse(name string, file *source.File) (*Lesson, error) {
	l := &Lesson{Name: name, Summary: name, Language: lang.Languages()[0]}
	err := l.takeHeaders(file)
	if err != nil {
		return nil, err
	}
	if !l.AtTypedLine() {
		l.Summary = strings.TrimLeft(l.nextLine(), "# ")
	}
	if !slices.ContainsFunc(l.lines, isTyped) {
		return nil, fmt.Errorf("%s %w", file.Name(), ErrNothingToType)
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
func (l *Lesson) takeHeaders(file *source.File) error {
	var others []string
	hasTyped := false
	for i, line := range lessonLines(file) {
		hasTyped = hasTyped || isTyped(line)
		place := fmt.Sprintf("%s:%d", file.Name(), i+1)
		key, value := headerOf(line)
		switch {
		case key == "":
		case hasTyped:
			l.Warnings = append(l.Warnings, place+": a header must come before the first line to type, so this is prose")
		case key == "rules" && slices.Contains(lang.Named("aps").Systems(), value):
			l.Rules = value
			continue
		case key != "rules" && lang.Named(value) != nil:
			l.Language = lang.Named(value)
			continue
		case key == "lang":
			return fmt.Errorf("%s: there is no language %.40s", place, value)
		default: // it may well be meant as prose, as "Language: French" is
			l.Warnings = append(l.Warnings, fmt.Sprintf("%s: %s cannot be %.40s, so this is prose", place, key, value))
		}
		others = append(others, line)
	}
	l.lines = strings.Split(strings.TrimSpace(strings.Join(others, "\n")), "\n")
	return nil
}

func isTyped(line string) bool { return strings.HasPrefix(line, ">") }

// IsOver says whether no line remains.
func (l *Lesson) IsOver() bool { return len(l.lines) == 0 }

// AtTypedLine says whether the next line is one to type.
func (l *Lesson) AtTypedLine() bool { return !l.IsOver() && isTyped(l.lines[0]) }

func (l *Lesson) nextLine() string {
	line := l.lines[0]
	l.lines = l.lines[1:]
	return line
}

// NextTypedLine takes a line to type, and gives it without its mark.
func (l *Lesson) NextTypedLine() string {
	line := strings.TrimPrefix(l.nextLine(), ">")
	first, size := utf8.DecodeRuneInString(line)
	if unicode.Is(unicode.Zs, first) { // a space of any width
		return line[size:]
	}
	return line
}

// fence closes the lines of a rule file, as in Markdown.
const fence = "```"

// AtRules says whether some lines of a rule file come next.
func (l *Lesson) AtRules() bool { return !l.IsOver() && strings.TrimSpace(l.lines[0]) == fence+"rules" }

// NextRules takes those lines, and gives them with the whole file so far.
func (l *Lesson) NextRules() (added []string, file *source.File) {
	l.nextLine()
	for !l.IsOver() {
		line := l.nextLine()
		if strings.TrimSpace(line) == fence {
			break
		}
		added = append(added, line)
	}
	l.ruleText += strings.Join(added, "\n") + "\n\n"
	return added, source.New("<lesson>", l.ruleText)
}

// NextProse takes all that comes before the next line to type, or the next rules.
func (l *Lesson) NextProse() string {
	var prose []string
	for !l.IsOver() && !l.AtTypedLine() && !l.AtRules() {
		prose = append(prose, l.nextLine())
	}
	return strings.Join(prose, "\n")
}

// Builtin ignores errors, since the files are built in and a test plays each.
func Builtin() []*Lesson {
	var lessons []*Lesson
	entries, _ := lessonFiles.ReadDir("builtin")
	for _, entry := range entries {
		text, _ := lessonFiles.ReadFile("builtin/" + entry.Name())
		_, name, _ := strings.Cut(strings.TrimSuffix(entry.Name(), ".txt"), "-")
		lesson, _ := Parse(name, source.New(name, string(text)))
		lessons = append(lessons, lesson)
	}
	return lessons
}

// Names lists those of the built-in lessons.
func Names() []string {
	var names []string
	for _, lesson := range Builtin() {
		names = append(names, lesson.Name)
	}
	return names
}

// Is says whether a file has a line to type.
func Is(file *source.File) bool {
	return slices.ContainsFunc(lessonLines(file), isTyped)
}

// GarbledProse finds the first byte of prose that is not UTF-8. A line to type is left to the parser, which lets a comment be.
func GarbledProse(file *source.File) (at source.Span, found bool) {
	for n := range file.Lines() {
		at = file.Line(n + 1)
		if text := at.Text(); !isTyped(text) && !utf8.ValidString(text) {
			at.Start += strings.IndexRune(text, utf8.RuneError)
			return at, true
		}
	}
	return source.Span{}, false
}
