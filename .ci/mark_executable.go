// Command mark_executable copies a .vsix from its first argument to its second, and makes the binaries in it executable.
//
// vsce records the mode that each file has on the disk, and a disk of Windows has none to record.
package main

import (
	"archive/zip"
	"bytes"
	"log"
	"os"
	"path"
)

func main() {
	err := markExecutable(os.Args[1], os.Args[2])
	if err != nil {
		log.Fatal(err)
	}
}

func markExecutable(from, to string) error {
	packed, err := zip.OpenReader(from)
	if err != nil {
		return err
	}
	defer packed.Close()
	var marked bytes.Buffer
	writer := zip.NewWriter(&marked)
	for _, file := range packed.File {
		if path.Dir(file.Name) == "extension/bin" {
			file.SetMode(0o755)
		}
		err = writer.Copy(file)
		if err != nil {
			return err
		}
	}
	err = writer.Close()
	if err != nil {
		return err
	}
	return os.WriteFile(to, marked.Bytes(), 0o644)
}
