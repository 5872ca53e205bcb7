package engine

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"apsrepl/lang/source"
)

// What a file takes from those that it extends, and what it replaces or drops.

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
	ways   map[string]source.Span // by the name of a file, the outermost line extends that has led to it

	itemCount, tokenCount, nameCount int
	isIncomplete                     bool // a file is missing, or is too long
}

func (g *gatherer) gather(file *source.File) {
	g.open = append(g.open, file.Name())
	own := readItems(file, g.errors)
	g.isIncomplete = g.isIncomplete || !g.admit(own)
	for _, it := range own {
		if it.section == extendsLine && !g.isIncomplete {
			before := len(g.done)
			g.extend(it.tokens)
			for _, name := range g.done[before:] {
				g.ways[name] = it.tokens.span()
			}
			g.isIncomplete = g.isIncomplete || g.errors.hasOneIn(it.span)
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
		g.nameCount++
		if g.nameCount == mostFiles {
			g.errors.add(name.span(), fmt.Sprintf("a system is made of %d files at most", mostFiles), "name each one once")
		}
		if g.errors.isFull() || g.isIncomplete || g.nameCount >= mostFiles {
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
		case !slices.ContainsFunc(g.done, isIt):
			g.gather(file)
		}
	}
}

// splitNames list some names at commas and spaces. One such as aps1-2022 has several tokens.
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
			g.errors.add(name.span(), err.Error(), "the path starts from the folder of this file, and a built-in system has no quotes")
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

// inForce lists the items of a section that no later file replaces.
func (r *reader) inForce(section string, key func(tokens) string) []*item {
	var list []keyed[*item]
	for _, it := range r.itemsOf(section) {
		list = put(list, keyed[*item]{key: key(it.tokens), at: it.span, value: it})
	}
	return valuesOf(list)
}

// keyOfCase is its left side in any spelling and with any letters, so that a later file can replace one case of a function.
func (r *reader) keyOfCase(line tokens) string {
	left, _, _ := line.cut("=")
	var key, letters []string
	for _, t := range left {
		spelt := r.spell(t)
		if letter := r.lookUp(t).letter; letter != nil {
			letters = append(letters, spelt)
			spelt = fmt.Sprint(letter.Sort, slices.Index(letters, spelt))
		}
		key = append(key, spelt)
	}
	return strings.Join(key, " ")
}

// rulesInForce lists those that no later file replaces or drops.
func (r *reader) rulesInForce() []writtenRule {
	var list []keyed[writtenRule]
	var previous writtenRule
	for i, it := range r.items {
		if it.section == withoutLine && !isProduction(it.tokens[1:]) {
			list = r.dropRules(list, it.tokens)
			r.notePruned(r.items[:i], it.span.File)
		}
		if !it.isRule() {
			continue
		}
		written, ok := r.splitRule(it, previous)
		if ok {
			previous = written
			written.group = it.section + " " + Unprimed(r.relationNameOf(written.conclusion))
			key := strings.ToLower(written.name) + " " + written.group
			added := keyed[writtenRule]{key: key, at: it.span, value: written}
			added.value.sharesName = r.isAboutOtherCode(list, added)
			if added.value.sharesName {
				added.key += " " + r.keywordsOf(written.code())[0]
			}
			list = put(list, added)
		}
	}
	for i, rule := range list { // one that has only come along with a rule of another relation has no place yet
		placesIt := func(later keyed[writtenRule]) bool {
			return later.replaces && later.at.File == rule.at.File && later.value.group == rule.value.group
		}
		list[i].value.isPlaced = rule.isPlaced && slices.ContainsFunc(list[i:], placesIt)
	}
	return byRelation(valuesOf(list))
}

// isAboutOtherCode says whether a rule only shares its name with inherited ones, as an (abs) for (abs e) does, or a (prim2) for div.
func (r *reader) isAboutOtherCode(list []keyed[writtenRule], added keyed[writtenRule]) bool {
	isGone := func(word string) bool { return !r.parser.HasWord(word) && !r.Predefines(word) }
	own := r.keywordsOf(added.value.code())
	isNamesake := func(other keyed[writtenRule]) bool { return other.key == added.key && other.at.File != added.at.File }
	isAboutSame := func(other keyed[writtenRule]) bool {
		if !isNamesake(other) {
			return false
		}
		keywords := r.keywordsOf(other.value.code())
		return slices.Contains(keywords, own[0]) || slices.ContainsFunc(keywords, isGone)
	}
	return len(own) > 0 && slices.ContainsFunc(list, isNamesake) && !slices.ContainsFunc(list, isAboutSame)
}

const newShapeHint = "extend files whose chapters have the same judgements, mark a new part with ?, or write this rule anew"

// explainNewShape is the slip of an inherited judgement whose relation a later file has declared anew. It is nil for any other.
func (r *reader) explainNewShape(written writtenJudgement, list tokens) *source.Diagnostic {
	relation := r.relationOf(written)
	order := func(file *source.File) int {
		return slices.IndexFunc(r.items, func(it *item) bool { return it.span.File == file })
	}
	if relation == nil || order(relation.declared.File) <= order(list.span().File) {
		return nil
	}
	message := relation.declared.File.Name() + " has changed this judgement to " + shapeOf(relation)
	return source.Syntax(list.span(), message, newShapeHint)
}

// code is what stands between the conclusion's ⊢ and its arrow.
func (w writtenRule) code() tokens {
	conclusion, _ := splitJudgement(w.conclusion)
	return conclusion.subject
}

func (r *reader) keywordsOf(code tokens) []string {
	var words []string
	for _, t := range code {
		if t.isWord() && !t.is("ε") && r.lookUp(t).letter == nil {
			words = append(words, t.text)
		}
	}
	return words
}

// byRelation brings the rules of each relation together, as on a page of the notes.
func byRelation(rules []writtenRule) []writtenRule {
	first := map[string]int{}
	for i, rule := range slices.Backward(rules) {
		first[rule.group] = i
	}
	slices.SortStableFunc(rules, func(a, b writtenRule) int { return cmp.Compare(first[a.group], first[b.group]) })
	return rules
}

// dropRules takes away those that a line without names.
func (r *reader) dropRules(list []keyed[writtenRule], line tokens) []keyed[writtenRule] {
	if len(line) == 1 {
		r.errors.add(line.span(), "without needs the names of some rules", "write it as in: without if0 if1")
	}
	var known []string
	for _, p := range list {
		known = append(known, p.value.name)
	}
	for _, written := range splitNames(line[1:]) {
		name := written.String()
		isIt := func(other string) bool { // (13 assign) goes by either word
			return slices.Contains(strings.Fields(strings.ToLower(other)), strings.ToLower(name))
		}
		if !slices.ContainsFunc(known, isIt) && !r.errors.isFull() {
			r.errors.add(written.span(), "the extended system has no rule "+source.Cut(name, source.LongestName),
				suggest(name, known, "apsrepl rules NAME prints those that it has"))
		}
		list = slices.DeleteFunc(list, func(p keyed[writtenRule]) bool { return isIt(p.value.name) })
	}
	return list
}

// notePruned notes the files that come before one with a line without.
func (r *reader) notePruned(earlier []*item, by *source.File) {
	for _, it := range earlier {
		if it.span.File != by && !slices.Contains(r.pruned, it.span.File) {
			r.pruned = append(r.pruned, it.span.File)
		}
	}
}

// A keyed value is one that a later file may replace or drop: a rule, a case of a function, a line of letters.
type keyed[T any] struct {
	key   string
	at    source.Span
	value T

	replaces bool // an extended file had one with its key
	isPlaced bool // it stands among those of the extended files, and not after them
}

// put adds a value. The first with its key in a file takes the place of all those that the extended files have,
// and the others follow what is above them. The new ones just above it come along, so that they keep their order.
func put[T any](list []keyed[T], added keyed[T]) []keyed[T] {
	isOwn := func(other keyed[T]) bool { return other.at.File == added.at.File }
	isReplaced := func(other keyed[T]) bool { return other.key == added.key && !isOwn(other) }
	place := slices.IndexFunc(list, isReplaced)
	if slices.ContainsFunc(list, func(other keyed[T]) bool { return other.key == added.key && isOwn(other) && other.replaces }) {
		place = lastPlaced(list, added.at.File) + 1
	}
	if place < 0 {
		return append(list, added)
	}

	added.replaces = true
	end := len(list)
	for isOwn(list[end-1]) && !list[end-1].isPlaced {
		end--
	}
	moved := append(slices.Clone(list[end:]), added)
	for i := range moved {
		moved[i].isPlaced = true
	}
	return slices.DeleteFunc(slices.Insert(list[:end], place, moved...), isReplaced)
}

// lastPlaced is the index of the value that a file has placed last.
func lastPlaced[T any](list []keyed[T], file *source.File) int {
	last := -1
	for i, p := range list {
		if p.at.File == file && p.isPlaced && (last < 0 || p.at.Start > list[last].at.Start) {
			last = i
		}
	}
	return last
}

func valuesOf[T any](list []keyed[T]) []T {
	values := make([]T, len(list))
	for i, p := range list {
		values[i] = p.value
	}
	return values
}
