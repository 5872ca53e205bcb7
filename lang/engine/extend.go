package engine

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"apsrepl/lang/source"
)

// A Library is where the files that a rule file extends are found.
type Library struct {
	Names   []string // of the built-in systems
	Builtin func(name string) *source.File
	Open    func(path string) (*source.File, error)
}

// mostFiles bounds those that make one system.
const mostFiles = 64

// A gatherer lists the items of a file, after those of the files that it extends. Each file counts once.
type gatherer struct {
	Library
	errors *Errors
	items  []*item
	open   []string // the files that are being read, outermost first
	done   []string
}

func (g *gatherer) gather(file *source.File) {
	g.open = append(g.open, file.Name())
	own := readItems(file, g.errors)
	for _, it := range own {
		if it.section == extendsLine {
			g.extend(it.tokens())
		}
	}
	for _, it := range own { // wherever it stands, it is about the extended systems
		if it.section == withoutLine {
			g.items = append(g.items, it)
		}
	}
	for _, it := range own {
		if it.section != extendsLine && it.section != withoutLine {
			g.items = append(g.items, it)
		}
	}
	g.open = g.open[:len(g.open)-1]
	g.done = append(g.done, file.Name())
}

func (g *gatherer) extend(line tokens) {
	if len(line) == 1 {
		g.errors.add(line.span(), "extends needs a system", `write extends NAME, or extends "FILE"`)
	}
	for _, name := range splitNames(line[1:]) {
		if g.errors.isFull() {
			return
		}
		file := g.find(name)
		if file == nil {
			continue
		}
		isIt := func(other string) bool { return other == file.Name() || source.SameFile(other, file.Name()) }
		switch {
		case slices.ContainsFunc(g.open, isIt):
			cycle := slices.Concat(g.open[slices.IndexFunc(g.open, isIt):], []string{file.Name()})
			g.errors.add(name.span(), "this makes a cycle: "+strings.Join(cycle, " extends "), "no file can extend itself, even by way of others")
		case len(g.open)+len(g.done) >= mostFiles:
			g.errors.add(name.span(), fmt.Sprintf("a system is made of %d files at most", mostFiles), "")
		case !slices.ContainsFunc(g.done, isIt):
			g.gather(file)
		}
	}
}

// splitNames parts some names at commas and spaces. One such as aps1-2022 has several tokens.
func splitNames(list tokens) []tokens {
	var names []tokens
	start := 0
	for i, t := range list {
		next := list.at(i + 1)
		switch {
		case t.is(",", "(", ")"):
			start = i + 1
		case next.gap > 0 || next.is(",", ")", ""):
			names = append(names, list[start:i+1])
			start = i + 1
		}
	}
	return names
}

// find gives nil after an error.
func (g *gatherer) find(name tokens) *source.File {
	if name[0].isString() {
		path := name[0].text[1:]
		if !filepath.IsAbs(path) {
			path = filepath.Join(filepath.Dir(name[0].span.File.Name()), path)
		}
		file, err := g.Open(path)
		if err != nil {
			g.errors.add(name.span(), err.Error(), "the path starts from the folder of this file")
		}
		return file
	}

	system := strings.ToLower(name.String())
	if slices.Contains(g.Names, system) {
		return g.Builtin(system)
	}
	hint := suggest(system, g.Names, "it is one of "+strings.Join(g.Names, ", "))
	if strings.ContainsAny(system, "./") {
		hint = fmt.Sprintf("a file goes between quotes: extends %q", name.String())
	}
	g.errors.add(name.span(), "there is no system "+source.Cut(name.String(), source.LongestName), hint)
	return nil
}

// A part is something that a later file may replace or drop: one production, one rule, one line of letters.
type part[T any] struct {
	key   string
	at    source.Span
	value T

	replaces bool // an extended file had one with its key
	isPlaced bool // it stands among the parts of the extended files, and not after them
}

// put adds a part. The first with its key in a file takes the place of all those that the extended files have,
// and the others follow what is above them. The new parts just above it come along, so that they keep their order.
func put[T any](parts []part[T], added part[T]) []part[T] {
	isOwn := func(other part[T]) bool { return other.at.File == added.at.File }
	isReplaced := func(other part[T]) bool { return other.key == added.key && !isOwn(other) }
	place := slices.IndexFunc(parts, isReplaced)
	if slices.ContainsFunc(parts, func(other part[T]) bool { return other.key == added.key && isOwn(other) && other.replaces }) {
		place = lastPlaced(parts, added.at.File) + 1
	}
	if place < 0 {
		return append(parts, added)
	}

	added.replaces = true
	end := len(parts)
	for isOwn(parts[end-1]) && !parts[end-1].isPlaced {
		end--
	}
	moved := append(slices.Clone(parts[end:]), added)
	for i := range moved {
		moved[i].isPlaced = true
	}
	return slices.DeleteFunc(slices.Insert(parts[:end], place, moved...), isReplaced)
}

// lastPlaced is the index of the part that a file has placed last.
func lastPlaced[T any](parts []part[T], file *source.File) int {
	last := -1
	for i, p := range parts {
		if p.at.File == file && p.isPlaced && (last < 0 || p.at.Start > parts[last].at.Start) {
			last = i
		}
	}
	return last
}

func valuesOf[T any](parts []part[T]) []T {
	values := make([]T, len(parts))
	for i, p := range parts {
		values[i] = p.value
	}
	return values
}

// File is the system as one rule file that extends no other.
func (s *System) File() string {
	var text strings.Builder
	for _, section := range sections {
		if len(s.printed[section]) == 0 {
			continue
		}
		separator := "\n"
		if section == typingSection || section == evaluationSection {
			separator = "\n\n"
		}
		fmt.Fprintf(&text, "\n%s\n%s\n", section, strings.Join(s.printed[section], separator))
	}
	return strings.TrimPrefix(text.String(), "\n")
}

// keep notes an item that is in force, for File.
func (g *Grammar) keep(it *item) {
	g.printed[it.section] = append(g.printed[it.section], cmp.Or(it.text, it.span.Text()))
}
