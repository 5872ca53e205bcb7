package view

import (
	"io"

	"apsrepl/lang"
)

// A jsonConfiguration is ⟨i, σ⟩, with the transition that leaves it.
type jsonConfiguration struct {
	Code    string            `json:"code"`
	Sigma   string            `json:"sigma"`
	Cells   map[string]string `json:"cells,omitempty"`
	Unit    string            `json:"unit,omitempty"`
	Rules   []string          `json:"rules,omitempty"`
	Written map[string]string `json:"written,omitempty"`
	Printed []string          `json:"printed,omitempty"`
	Partial bool              `json:"partial,omitempty"` // Cells or Written leaves some out
	Stuck   bool              `json:"stuck,omitempty"`
}

// SmallStepsJSON writes a run as one object.
func SmallStepsJSON(out io.Writer, run []lang.Configuration) error {
	var configurations []jsonConfiguration
	for _, c := range run {
		configurations = append(configurations, newJSONConfiguration(c))
	}
	encoder := unescapingEncoder(out)
	encoder.SetIndent("", "  ")
	return encoder.Encode(map[string][]jsonConfiguration{"configurations": configurations})
}

// SmallStepsJSONLines writes a run with one configuration on each line.
func SmallStepsJSONLines(out io.Writer, run []lang.Configuration) error {
	encoder := unescapingEncoder(out)
	for _, c := range run {
		err := encoder.Encode(newJSONConfiguration(c))
		if err != nil {
			return err
		}
	}
	return nil
}

func newJSONConfiguration(c lang.Configuration) jsonConfiguration {
	const codeRoom = 400
	before, moving, after := c.Code(within(codeRoom))
	cells, allCells, known := c.Cells()
	written, allWritten := c.Written()
	return jsonConfiguration{
		Code:    before + moving + after,
		Sigma:   sigmaName(c),
		Cells:   valuesByName(cells),
		Unit:    moving,
		Rules:   c.Rules(),
		Written: valuesByName(written),
		Printed: c.Printed(),
		Partial: (known && !allCells) || !allWritten,
		Stuck:   c.Stuck(),
	}
}

func valuesByName(cells []lang.Binding) map[string]string {
	values := map[string]string{}
	for _, cell := range cells {
		values[cell.Name] = cell.Value.String()
	}
	return values
}
