package source

import (
	"os"
	"path/filepath"
)

// SameFile says whether two names of a File lead to one file, however they are spelt.
func SameFile(path, other string) bool {
	if filepath.Clean(path) == filepath.Clean(other) {
		return true
	}
	info, err := os.Stat(path)
	if err != nil {
		return false
	}
	otherInfo, err := os.Stat(other)
	return err == nil && os.SameFile(info, otherInfo)
}
