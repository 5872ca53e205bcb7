package dap

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/editor"
	"apsrepl/repl/session"
)

// launchArguments are what a launch.json may say. Editors add others of their own, which are ignored.
type launchArguments struct {
	Program     string `json:"program"`
	Folder      string `json:"cwd"` // of a relative Program
	StopOnEntry bool   `json:"stopOnEntry"`
	StopAtEnd   bool   `json:"stopAtEnd"` // a step past the last command stops, so that one can still go back
	NoDebug     bool   `json:"noDebug"`

	Lang     string      `json:"lang"`
	Level    string      `json:"level"`
	Rules    string      `json:"rules"`
	Strict   bool        `json:"strict"`
	Any      json.Number `json:"any"`
	Schedule schedule    `json:"schedule"`
}

// A schedule is written [1, 2, 1] or, as on the command line, "1,2,1".
type schedule []int

func (s *schedule) UnmarshalJSON(data []byte) error {
	list := string(data)
	if text, isText := strings.CutPrefix(list, `"`); isText {
		list = "[" + strings.TrimSuffix(text, `"`) + "]"
	}
	var turns []int
	err := json.Unmarshal([]byte(list), &turns)
	if err != nil || slices.ContainsFunc(turns, func(branch int) bool { return branch < 1 }) {
		return errors.New("schedule must list branches numbered from 1, such as [1, 2, 1]")
	}
	*s = turns
	return nil
}

func (a launchArguments) path() (string, error) {
	if a.Program == "" {
		return "", errors.New("launch needs a program: the path of the file to run")
	}
	path := editor.PathOf(a.Program)
	if !filepath.IsAbs(path) {
		path = filepath.Join(editor.PathOf(a.Folder), path)
	}
	return filepath.Abs(path)
}

// settings puts the arguments over those of the command line. The language is nil if neither names one.
func (a launchArguments) settings(config Config) (*lang.Language, lang.Options, error) {
	aps := lang.Named("aps")
	err := errors.Join(
		checkChoice("lang", a.Lang, session.LanguageNames()),
		checkChoice("level", a.Level, aps.Levels()),
		checkChoice("rules", a.Rules, aps.Systems()),
	)
	options := config.Options
	options.Level = cmp.Or(a.Level, options.Level)
	options.Rules = cmp.Or(a.Rules, options.Rules)
	options.Strict = a.Strict || options.Strict
	if a.Any != "" {
		options.Any = new(lang.Any)
		err = errors.Join(err, options.Any.UnmarshalText([]byte(a.Any)))
	}
	if a.Schedule != nil {
		options.Schedule = a.Schedule
	}
	return cmp.Or(lang.Named(a.Lang), config.Language), options, err
}

func checkChoice(argument, value string, choices []string) error {
	if value == "" || slices.Contains(choices, value) {
		return nil
	}
	return fmt.Errorf("%s must be one of %s, but is %.40q", argument, strings.Join(choices, ", "), value)
}
