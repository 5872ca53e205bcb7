package dap

import (
	"encoding/hex"
	"errors"
	"fmt"
	"hash/fnv"
	"strings"

	protocol "github.com/google/go-dap"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/repl/session"
	"apsrepl/repl/view"
)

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
	_, found, err := s.findRow(arguments.VariablesReference, arguments.Name)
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
	cells, err := parseCells(addresses)
	if err != nil {
		return nil, err
	}
	point, err := p.session.WatchTarget(name, debugger.Target{Cells: cells, Deep: true}, at.Condition)
	if err != nil {
		return nil, err
	}
	point.Hit = at.Hit
	return point, nil
}

func parseCells(addresses string) (lang.Cells, error) {
	first, last, err := session.ParseAddresses(addresses)
	if first == last {
		return lang.Cells{Address: first}, err
	}
	return lang.Cells{Address: first, Count: last.At - first.At + 1}, err
}
