package main

import (
	"cmp"
	"runtime/debug"
	"slices"
)

// commit is set by the linker, in a release.
var commit string

// version names the commit, if the build has noted it. go run does not.
func version() string {
	if commit != "" {
		return "commit " + commit
	}
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return "(devel)"
	}
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" {
			return "commit " + setting.Value + modifiedMark(info)
		}
	}
	return cmp.Or(info.Main.Version, "(devel)")
}

func modifiedMark(info *debug.BuildInfo) string {
	if slices.Contains(info.Settings, debug.BuildSetting{Key: "vcs.modified", Value: "true"}) {
		return "-modified"
	}
	return ""
}
