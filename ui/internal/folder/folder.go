// Package folder lists a folder for the file dialog.
package folder

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Entry is a file or a folder.
type Entry struct {
	Name   string
	Folder bool
	Size   string // for people; "" for a folder
}

// Title returns the name, marked if it is a folder's.
func (e Entry) Title() string {
	if e.Folder {
		return e.Name + string(filepath.Separator)
	}
	return e.Name
}

// Listing is a folder's entries: folders first, by name, without hidden ones.
type Listing struct {
	Path    string
	Entries []Entry
}

// List reads a folder.
func List(path string) (Listing, error) {
	found, err := os.ReadDir(path)
	if err != nil {
		return Listing{}, err
	}
	var folders, files []Entry
	for _, f := range found {
		info, err := os.Stat(filepath.Join(path, f.Name())) // follows links
		switch {
		case err != nil || strings.HasPrefix(f.Name(), "."):
		case info.IsDir():
			folders = append(folders, Entry{Name: f.Name(), Folder: true})
		default:
			files = append(files, Entry{Name: f.Name(), Size: size(info.Size())})
		}
	}
	byName := func(a, b Entry) int { return cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)) }
	slices.SortStableFunc(folders, byName)
	slices.SortStableFunc(files, byName)
	return Listing{path, append(folders, files...)}, nil
}

func size(bytes int64) string {
	value, units := float64(bytes), []string{"B", "kB", "MB", "GB", "TB"}
	for value >= 999.5 && len(units) > 1 {
		value, units = value/1000, units[1:]
	}
	return fmt.Sprintf("%.3g %s", value, units[0])
}

// Resolve returns the path that a typed name means here; ~ is the home folder.
func (l Listing) Resolve(name string) string {
	if name == "~" || strings.HasPrefix(name, "~/") {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, name[1:])
		}
	}
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(l.Path, name)
}
