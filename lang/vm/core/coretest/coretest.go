// Package coretest writes core down, for the tests of the translations.
package coretest

import (
	"reflect"
	"strings"
	"testing"

	"apsrepl/lang/front"
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/core"
)

// Check translates each entry, and looks in its core, as describeProgram writes it, for the part that goes with it.
func Check(t *testing.T, language *front.Language, req front.Request, parts map[string]string) {
	t.Helper()
	req.Form = front.Entry
	for text, part := range parts {
		req.File = source.New("test", text)
		meaning, err := language.ToCore(req)
		if err != nil {
			t.Errorf("%s: %v", text, err)
			continue
		}
		if got := describeProgram(meaning.Program); !strings.Contains(got, part) {
			t.Errorf("%s\n  gives %s\nwithout %s", text, got, part)
		}
	}
}

// describeProgram writes the Body of a program, then its Result. A node is its type, its
// rules in square brackets, and its children in parentheses: Print[ECHO](Constant[NUM]).
// A ~ goes before a silent node, and a ? stands for a rule that the run chooses.
func describeProgram(program *core.Program) string {
	var d description
	d.add(reflect.ValueOf(*program))
	return strings.Join(d.children, " ")
}

// A description gathers the rules and the children of one node, in the order of its fields.
type description struct {
	rules, children []string
}

func describe(node core.Node) string {
	fields := reflect.ValueOf(node).Elem()
	var d description
	d.add(fields)

	text := fields.Type().Name()
	if node.About().IsSilent() {
		text = "~" + text
	}
	if len(d.rules) > 0 {
		text += "[" + strings.Join(d.rules, ", ") + "]"
	}
	if len(d.children) > 0 {
		text += "(" + strings.Join(d.children, " ") + ")"
	}
	return text
}

// add looks for rules and nodes in a field.
func (d *description) add(field reflect.Value) {
	if !field.CanInterface() || field.IsZero() {
		return
	}
	switch content := field.Interface().(type) {
	case *rule.Rule:
		d.rules = append(d.rules, content.Name)
	case core.Choice:
		d.rules = append(d.rules, "?")
	case core.Node:
		d.children = append(d.children, describe(content))
	default:
		d.addParts(field)
	}
}

// addParts looks inside a list, or a struct such as core.Arm. Any other field has no parts.
func (d *description) addParts(field reflect.Value) {
	if field.Kind() == reflect.Struct {
		for i := range field.NumField() {
			d.add(field.Field(i))
		}
	}
	if field.Kind() == reflect.Slice {
		for i := range field.Len() {
			d.add(field.Index(i))
		}
	}
}
