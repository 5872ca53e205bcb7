package dap

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"apsrepl/debugger"
	"apsrepl/lang/source"
)

// place makes a point of a wish. One that has a problem may be set all the same, as on a function that is not known.
func (s *server) place(p *program, wished wish) (*debugger.Point, status) {
	point, err := s.setPoint(p, wished)
	if err != nil {
		return point, status{line: wished.line, problem: messageOf(err)}
	}
	if wished.kind != onLine {
		return point, status{}
	}
	if wished.logMessage != "" {
		point.Log = p.logger(wished.logMessage)
	}
	return point, status{line: p.places.EditorLine(point.Line) + s.client.firstLine}
}

func (s *server) setPoint(p *program, wished wish) (*debugger.Point, error) {
	if p.launch.NoDebug {
		return nil, errors.New("the program runs without debugging")
	}
	at, err := p.parseConditions(wished)
	if err != nil {
		return nil, err
	}
	switch wished.kind {
	case onLine:
		return p.breakAtLine(at, wished.path, wished.line-s.client.firstLine)
	case onFunction:
		return p.breakAtFunction(at, strings.TrimSpace(wished.function))
	default:
		return p.watch(at, wished.dataID)
	}
}

// parseConditions gives a location that has no place yet.
func (p *program) parseConditions(wished wish) (at debugger.Location, err error) {
	at.Hit, err = parseHitCondition(wished.hitCondition)
	if err == nil && strings.TrimSpace(wished.condition) != "" {
		at.Condition, err = p.session.Expression(wished.condition)
	}
	return at, err
}

// parseHitCondition gives the first hit that stops, or 0. It takes N, >= N and > N.
func parseHitCondition(condition string) (int, error) {
	const base, bits = 10, 30
	text := strings.TrimSpace(condition)
	if text == "" {
		return 0, nil
	}
	number := strings.TrimLeft(text, ">= ")
	operator := strings.TrimSpace(strings.TrimSuffix(text, number))
	count, err := strconv.ParseUint(number, base, bits)
	switch {
	case err == nil && operator == ">":
		return int(count) + 1, nil
	case err == nil && (operator == ">=" || operator == ""):
		return int(count), nil
	default:
		return 0, fmt.Errorf("%.40q is no hit count: write 3 or >= 3, to stop from the third hit on", condition)
	}
}

// breakAtLine takes a line that counts from 0.
func (p *program) breakAtLine(at debugger.Location, path string, line int) (*debugger.Point, error) {
	if !source.SameFile(path, p.path) {
		return nil, fmt.Errorf("the program being debugged is %s, and not this file", p.file.Name())
	}
	if line < 0 {
		return nil, errors.New("there is no such line")
	}
	at.File = p.file.Name()
	at.Line = p.places.FileLine(line)
	set, err := p.session.Break(at)
	if err != nil {
		return nil, errors.New("there is no code on this line or after it")
	}
	return set.Point, nil
}

// breakAtFunction also takes rule NAME, as :break does.
func (p *program) breakAtFunction(at debugger.Location, name string) (*debugger.Point, error) {
	if name == "" {
		return nil, errors.New("the breakpoint names no function")
	}
	if rule, isRule := strings.CutPrefix(name, "rule "); isRule {
		at.Rule = strings.TrimSpace(rule)
	} else {
		at.Function = name
	}
	set, err := p.session.Break(at)
	switch {
	case err != nil:
		return nil, err
	case set.Pending && set.Nearest != "":
		return set.Point, fmt.Errorf("the program declares no function %.40s; did you mean %s?", name, set.Nearest)
	case set.Pending:
		return set.Point, fmt.Errorf("the program declares no function %.40s", name)
	}
	return set.Point, nil
}
