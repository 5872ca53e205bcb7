// Package coretest writes core down, for the tests of the translations.
package coretest

import (
	"reflect"
	"strings"

	"apsrepl/lang/internal/core"
	"apsrepl/lang/internal/rule"
)

// Describe writes the Body of a program, then its Result. A node is its type, its
// rules in square brackets, and its children in parentheses: Print[ECHO](Constant[NUM]).
// A ~ goes before a silent node, and a ? stands for a rule that the run chooses.
func Describe(program *core.Program) string {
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
