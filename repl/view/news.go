package view

import (
	"slices"

	"github.com/dustin/go-humanize/english"

	"apsrepl/debugger"
	"apsrepl/lang"
)

// News is what has happened since the last stop: first to the calls, then to ρ, σ and ω.
func (v View) News(news debugger.News) []string {
	return slices.Concat(indented(v.callNews(news)), v.Changes(news.Changes))
}

func (v View) callNews(news debugger.News) []string {
	var lines []string
	if news.EarlierReturns > 0 {
		count := english.Plural(news.EarlierReturns, "earlier return", "")
		lines = append(lines, v.Faint("… "+count+": smaller moves, such as :finish, show them all"))
	}
	for _, returned := range news.Returned {
		lines = append(lines, v.callLine("returned", v.Returned(returned)))
	}
	return append(lines, v.passages(news)...)
}

// passages tells of the call that was left with no return, and of the one that was entered.
func (v View) passages(news debugger.News) []string {
	left, entered := "left", "entered"
	if news.Backwards {
		left, entered = "back out of", "back into"
	}
	var lines []string
	if news.Left != "" {
		lines = append(lines, v.callLine(left, Safe(news.Left)))
	}
	if news.Entered != "" {
		lines = append(lines, v.callLine(entered, Safe(news.Entered)))
	}
	return lines
}

func (v View) callLine(verb, call string) string { return v.Heading(verb) + " " + call }

// Returned is a call with its value. It does not follow the addresses of that: its cells may have changed since.
func (v View) Returned(returned lang.Return) string {
	call := Safe(returned.Call())
	if !returned.HasValue {
		return call
	}
	return call + " ⇝ " + v.Atom(returned.Value)
}
