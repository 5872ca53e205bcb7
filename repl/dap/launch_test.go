package dap

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// A property is what the VS Code extension says of a launch argument.
type property struct {
	Type    any // a name, a list of names, or nil beside an enum of strings
	Default any
}

func launchSchema(t *testing.T) map[string]property {
	var manifest struct {
		Contributes struct {
			Debuggers []struct {
				ConfigurationAttributes map[string]struct{ Properties map[string]property }
			}
		}
	}
	err := json.Unmarshal([]byte(readText(t, "../../cmd/vscode/package.json")), &manifest)
	if err != nil {
		t.Fatal(err)
	}
	return manifest.Contributes.Debuggers[0].ConfigurationAttributes["launch"].Properties
}

func readText(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func (p property) allows(kind string) bool {
	kinds, isList := p.Type.([]any)
	if isList {
		return slices.Contains(kinds, any(kind))
	}
	return p.Type == kind || p.Type == nil && kind == "string"
}

func TestTheSchemaAndTheManualListEveryLaunchArgument(t *testing.T) {
	_, table, _ := strings.Cut(readText(t, "../../docs/editors.md"), "| argument |")
	var names []string
	for field := range reflect.TypeFor[launchArguments]().Fields() {
		name := field.Tag.Get("json")
		names = append(names, name)
		if !strings.Contains(table, "`"+name+"`") {
			t.Errorf("the manual lacks %s", name)
		}
	}
	slices.Sort(names)
	listed := slices.Sorted(maps.Keys(launchSchema(t)))
	if !slices.Equal(listed, names) {
		t.Errorf("the schema has %v, and the adapter takes %v", listed, names)
	}
}

func TestTheSchemaAllowsTheTypesThatTheAdapterTakes(t *testing.T) {
	samples := map[string]string{"string": `"1,2"`, "boolean": "true", "integer": "1", "array": "[1, 2]"}
	for name, described := range launchSchema(t) {
		for kind, sample := range samples {
			_, err := decode[launchArguments](fmt.Appendf(nil, "{%q: %s}", name, sample))
			if described.allows(kind) != (err == nil) {
				t.Errorf("they disagree on %s: %s, to which the adapter says %v", name, sample, err)
			}
		}
	}
}

func TestTheSchemasDefaultsAreThoseThatApply(t *testing.T) {
	setByExtension := map[string]any{"program": "${file}", "stopAtEnd": true}
	for name, described := range launchSchema(t) {
		want := setByExtension[name]
		if want == nil && described.allows("boolean") {
			want = false
		}
		if described.Default != want {
			t.Errorf("%s is said to be %v by default", name, described.Default)
		}
	}
}
