package dap

import (
	"cmp"
	"encoding/hex"
	"errors"
	"fmt"
	"hash/fnv"
	"regexp"
	"slices"
	"strconv"
	"strings"

	protocol "github.com/google/go-dap"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/editor"
	"apsrepl/repl/session"
	"apsrepl/repl/view"
)

// An editor sends all the breakpoints of one kind at once, or all those of one file, each time that one changes.

// A spec is a breakpoint as the editor has asked for it. One of path, function and dataID says where.
type spec struct {
	kind     kind
	path     string
	line     int // as the editor counts
	function string
	dataID   string

	condition, hitCondition, logMessage string
}

type kind int

const (
	onLine kind = iota
	onFunction
	onData
)

// A breakpoint outlives a program: it may come before the launch, and stays after a restart.
type breakpoint struct {
	spec
	id     int
	point  *debugger.Point // in the session of the program, or nil
	status status          // as the editor knows it
}

// A status is what has become of a spec.
type status struct {
	line    int    // the one that it has moved to, as the editor counts
	problem string // why it cannot stop; empty if it can
}

// breakpointBody has the line even if that is 0, which the library would leave out.
type breakpointBody struct {
	protocol.Breakpoint
	Line *int `json:"line,omitempty"`
}

type breakpointsBody struct {
	Breakpoints []breakpointBody `json:"breakpoints"`
}

type breakpointEventBody struct {
	Reason     string         `json:"reason"`
	Breakpoint breakpointBody `json:"breakpoint"`
}

func (b *breakpoint) body() breakpointBody {
	var body breakpointBody
	body.Id = b.id
	body.Verified = b.status.problem == ""
	body.Message = b.status.problem
	if b.kind == onLine {
		body.Line = new(b.status.line)
	}
	return body
}

func (s *server) setLineBreakpoints(arguments protocol.SetBreakpointsArguments) (breakpointsBody, error) {
	path := editor.PathOf(arguments.Source.Path)
	if path == "" {
		return breakpointsBody{}, errors.New("the source has no path: save the file first")
	}
	var specs []spec
	if arguments.Breakpoints == nil { // the protocol's older form
		for _, line := range arguments.Lines {
			arguments.Breakpoints = append(arguments.Breakpoints, protocol.SourceBreakpoint{Line: line})
		}
	}
	for _, each := range arguments.Breakpoints {
		specs = append(specs, spec{
			kind: onLine, path: path, line: each.Line,
			condition: each.Condition, hitCondition: each.HitCondition, logMessage: each.LogMessage,
		})
	}
	isOfFile := func(old *breakpoint) bool { return old.kind == onLine && source.SameFile(old.path, path) }
	set := s.replaceBreakpoints(isOfFile, specs)
	if s.program == nil && len(set) > 0 {
		s.tryOut(path, set)
	}
	return bodyOf(set), nil
}

func (s *server) setFunctionBreakpoints(arguments protocol.SetFunctionBreakpointsArguments) (breakpointsBody, error) {
	var specs []spec
	for _, each := range arguments.Breakpoints {
		specs = append(specs, spec{
			kind: onFunction, function: each.Name,
			condition: each.Condition, hitCondition: each.HitCondition,
		})
	}
	return bodyOf(s.replaceBreakpoints(func(old *breakpoint) bool { return old.kind == onFunction }, specs)), nil
}

func (s *server) setDataBreakpoints(arguments protocol.SetDataBreakpointsArguments) (breakpointsBody, error) {
	var specs []spec
	for _, each := range arguments.Breakpoints {
		specs = append(specs, spec{
			kind: onData, dataID: each.DataId,
			condition: each.Condition, hitCondition: each.HitCondition,
		})
	}
	return bodyOf(s.replaceBreakpoints(func(old *breakpoint) bool { return old.kind == onData }, specs)), nil
}

// replaceBreakpoints keeps each one that is asked for again, with its id and its count of hits.
// Before the launch a new one is taken on trust.
func (s *server) replaceBreakpoints(isReplaced func(*breakpoint) bool, specs []spec) []*breakpoint {
	var old []*breakpoint
	for _, b := range s.breakpoints {
		if isReplaced(b) {
			old = append(old, b)
		}
	}
	s.breakpoints = slices.DeleteFunc(s.breakpoints, isReplaced)

	kept := len(s.breakpoints)
	for _, asked := range specs {
		var b *breakpoint
		if i := slices.IndexFunc(old, func(b *breakpoint) bool { return b.spec == asked }); i >= 0 {
			b = old[i]
			old = slices.Delete(old, i, i+1)
		} else {
			s.lastID++
			b = &breakpoint{spec: asked, id: s.lastID}
			if s.program != nil {
				b.point, b.status = s.place(s.program, asked)
			}
		}
		s.breakpoints = append(s.breakpoints, b)
	}
	for _, b := range old {
		if b.point != nil {
			_ = s.program.session.Delete(b.point.Number) // the session drops a watch by itself once its cell is freed
		}
	}
	return s.breakpoints[kept:]
}

func bodyOf(set []*breakpoint) breakpointsBody {
	body := breakpointsBody{Breakpoints: []breakpointBody{}}
	for _, b := range set {
		body.Breakpoints = append(body.Breakpoints, b.body())
	}
	return body
}

// placeAllAnew is for a new program. It tells the editor of each breakpoint that fares differently there.
func (s *server) placeAllAnew() {
	for _, b := range s.breakpoints {
		before := b.status
		b.point, b.status = s.place(s.program, b.spec)
		if b.status != before {
			s.client.sendEvent("breakpoint", breakpointEventBody{Reason: "changed", Breakpoint: b.body()})
		}
	}
}

// tryOut loads a file before the launch, since an editor already wants to know the line of each breakpoint.
func (s *server) tryOut(path string, set []*breakpoint) {
	trial, err := s.load(launchArguments{Program: path})
	for _, b := range set {
		if err != nil {
			b.status = status{line: b.line, problem: err.Error()}
		} else {
			_, b.status = s.place(trial, b.spec)
		}
	}
}

// place makes a point of a spec. One that has a problem may be set all the same, as on a function that is not known.
func (s *server) place(p *program, asked spec) (*debugger.Point, status) {
	point, err := s.setPoint(p, asked)
	if err != nil {
		return point, status{line: asked.line, problem: messageOf(err)}
	}
	if asked.kind != onLine {
		return point, status{}
	}
	if asked.logMessage != "" {
		point.Log = p.logger(asked.logMessage)
	}
	return point, status{line: p.places.EditorLine(point.Line) + s.client.firstLine()}
}

func (s *server) setPoint(p *program, asked spec) (*debugger.Point, error) {
	if p.launch.NoDebug {
		return nil, errors.New("the program runs without debugging")
	}
	hit, err := parseHitCondition(asked.hitCondition)
	at := debugger.Location{Hit: hit}
	if err == nil && strings.TrimSpace(asked.condition) != "" {
		at.Condition, err = p.session.Expression(asked.condition)
	}
	if err != nil {
		return nil, err
	}
	switch asked.kind {
	case onLine:
		return p.breakAtLine(at, asked.path, asked.line-s.client.firstLine())
	case onFunction:
		return p.breakAtFunction(at, strings.TrimSpace(asked.function))
	default:
		return p.watch(at, asked.dataID)
	}
}

// parseHitCondition gives the first hit that stops, or 0. It takes N, >= N and > N.
func parseHitCondition(condition string) (int, error) {
	const base, bits = 10, 30
	text := cmp.Or(strings.TrimSpace(condition), "0")
	number, isAfter := strings.CutPrefix(strings.TrimPrefix(text, ">="), ">")
	count, err := strconv.ParseUint(strings.TrimSpace(number), base, bits)
	if err != nil {
		return 0, fmt.Errorf("%.40q is no hit count: write 3 or >= 3, to stop from the third hit on", condition)
	}
	if isAfter {
		count++
	}
	return int(count), nil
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

// logger gives the function that writes a message such as "n is {n}" in the console.
func (p *program) logger(message string) func() {
	inBraces := regexp.MustCompile(`\{[^}]*\}`)
	queries := map[string]*lang.Query{} // so that each is translated only once
	for _, part := range inBraces.FindAllString(message, -1) {
		code := part[1 : len(part)-1]
		queries[part] = &lang.Query{File: source.New("<log>", code), Budget: debugger.MostSteps}
	}
	valueOf := func(part string) string { return p.logged(queries[part]) }
	return func() { p.output.add(logCategory, inBraces.ReplaceAllStringFunc(message, valueOf)) }
}

// logged is the value of an expression, or why it has none.
func (p *program) logged(expression *lang.Query) string {
	var value string
	err := p.session.EvaluateQuery(expression, func(result lang.Binding) { value = p.view().Summary(result.Value) })
	if diagnostic, ok := errors.AsType[*source.Diagnostic](err); ok {
		return "<" + diagnostic.Message + ">"
	}
	if err != nil {
		return "<" + err.Error() + ">"
	}
	return value
}

// A breakpoint on data is a watch. Its id has three parts, between spaces: the fingerprint of the program,
// the addresses, and the name to show. In a program that has been edited, the same addresses may be other cells.

func (p *program) fingerprint() string {
	hash := fnv.New32a()
	hash.Write([]byte(p.file.Text()))
	return hex.EncodeToString(hash.Sum(nil))
}

// dataBreakpointInfo gives no id, and says why, for what has no cell.
func (s *server) dataBreakpointInfo(
	arguments protocol.DataBreakpointInfoArguments,
) (protocol.DataBreakpointInfoResponseBody, error) {
	cells, err := s.cellsOf(arguments)
	if err != nil {
		return protocol.DataBreakpointInfoResponseBody{Description: messageOf(err)}, nil
	}
	addresses := cells.Address.String()
	if cells.Count > 0 {
		addresses = view.Addresses(cells.At, cells.At+cells.Count-1)
	}
	name := arguments.Name
	if !strings.HasPrefix(name, "@") {
		name += " (" + addresses + ")"
	}
	return protocol.DataBreakpointInfoResponseBody{
		DataId:      s.program.fingerprint() + " " + addresses + " " + name,
		Description: name,
		AccessTypes: []protocol.DataBreakpointAccessType{"write"},
	}, nil
}

// cellsOf finds those of a row or, with no handle, of a left value or an address.
func (s *server) cellsOf(arguments protocol.DataBreakpointInfoArguments) (lang.Cells, error) {
	if arguments.VariablesReference == 0 {
		err := s.selectFrame(arguments.FrameId)
		if err != nil {
			return lang.Cells{}, err
		}
		target, err := s.program.session.Locate(arguments.Name)
		return target.Cells, err
	}
	found, _, err := s.findRow(arguments.VariablesReference, arguments.Name)
	if err != nil {
		return lang.Cells{}, err
	}
	if found.cells == nil {
		return lang.Cells{}, fmt.Errorf("%s has no cell, so it never changes", arguments.Name)
	}
	return *found.cells, nil
}

// watch takes its conditions from a location.
func (p *program) watch(at debugger.Location, dataID string) (*debugger.Point, error) {
	target, isOfProgram := strings.CutPrefix(dataID, p.fingerprint()+" ")
	if !isOfProgram {
		return nil, errors.New("the program has changed, so its addresses may have too: set this breakpoint again")
	}
	addresses, name, _ := strings.Cut(target, " ")
	first, last, err := session.ParseAddresses(addresses)
	if err != nil {
		return nil, err
	}
	cells := lang.Cells{Address: first}
	if last != first {
		cells.Count = last.At - first.At + 1
	}
	point, err := p.session.WatchTarget(name, debugger.Target{Cells: cells, Deep: true}, at.Condition)
	if err != nil {
		return nil, err
	}
	point.Hit = at.Hit
	return point, nil
}
