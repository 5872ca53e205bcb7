package view

import (
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/session"
)

// The three panels that stand side by side: the calls, ρ and σ.

type panelWidths struct{ calls, env, memory int }

func (v View) columnWidths() panelWidths {
	const strokes = 2
	room := v.Width - strokes
	calls := room * 37 / 100
	env := room * 26 / 100
	return panelWidths{calls: calls, env: env, memory: room - calls - env}
}

func (v View) statePanels(stop session.Stop, scene session.Scene, widths panelWidths, rows int) []string {
	changes := stop.Changes
	if scene.Stack.Selected().Number > 0 { // they are those of the innermost ρ
		changes.Bound = nil
		changes.Unbound = nil
	}
	names := namesIn(scene.Language, scene.Stack.Selected().Span)
	calls := v.callsPanel(scene.Stack, rows).draw(v, widths.calls, rows)
	env := v.envPanel(scene.Env, changes, names, widths.env).draw(v, widths.env, rows)
	memory := v.memoryPanel(scene.Memory, changes, names, widths.memory).draw(v, widths.memory, rows)

	joint := v.Faint("┬")
	lines := []string{
		v.panelTitle("calls", widths.calls) + joint + v.panelTitle("ρ", widths.env) + joint +
			v.panelTitle("σ", widths.memory),
	}
	stroke := v.Faint("│")
	for i := range rows {
		lines = append(lines, pad(calls[i], widths.calls)+stroke+pad(env[i], widths.env)+stroke+memory[i])
	}
	return lines
}

// A nameSet is the names that some code mentions.
type nameSet map[string]bool

// namesIn looks only at the start of a long command.
func namesIn(l *lang.Language, code source.Span) nameSet {
	const length = 200
	text := code.Excerpt(length)
	names := nameSet{}
	for _, token := range l.Scan(text) {
		names[text[token.Start:token.End]] = token.Class == lang.NameToken || token.Class == lang.KeywordToken
	}
	return names
}

func (s nameSet) weightOf(names ...string) weight {
	if slices.ContainsFunc(names, func(name string) bool { return s[name] }) {
		return mentioned
	}
	return ordinary
}

// callsPanel has the calls from just inside the selected one outwards.
func (v View) callsPanel(stack session.Stack, rows int) panel {
	selected := stack.Selected().Number
	first := max(0, selected-rows/2)
	last := min(stack.Depth(), first+rows)
	p := panel{more: ":where", unlisted: stack.Depth() - (last - first), keepsFirst: true}
	for frame := range stack.Frames(first, last) {
		item := panelItem{text: v.frameName(frame)}
		if frame.Waiting != "" {
			item.text += "  " + strings.ReplaceAll(Safe(frame.Waiting), " ▢", glue+"▢")
		}
		if frame.Number == selected {
			item.mark = v.paint(good, "→")
			item.weight = changed
		}
		p.items = append(p.items, item)
	}
	return p
}

// envPanel gives the types too, where there is room.
func (v View) envPanel(env []lang.Binding, changes lang.Changes, names nameSet, width int) panel {
	const widthForTypes = 28
	p := panel{more: ":env"}
	for _, b := range env {
		item := panelItem{text: v.Strong(b.Name) + " = " + v.Atom(b.Value), weight: names.weightOf(b.Name)}
		typedText := v.binding(b, unaligned, v.Atom(b.Value))
		if width >= widthForTypes && fits(typedText, width-panelMargin) {
			item.text = typedText
		}
		isIt := func(bound lang.Binding) bool { return bound.Name == b.Name }
		if slices.ContainsFunc(lastOf(changes.Bound, mostPanelItems), isIt) {
			item.mark = v.paint(good, "+")
			item.weight = changed
		}
		p.items = append(p.items, item)
	}
	if gone := goneNames(changes); len(gone) > 0 {
		text := v.Faint(strings.Join(gone, ", "))
		p.items = append(p.items, panelItem{mark: v.paint(bad, "−"), text: text, weight: changed})
	}
	return p
}
