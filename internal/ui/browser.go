package ui

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/scene/folder"
	"github.com/homothet/homothet/internal/ui/widget"
)

// browser is the content of a file dialog.
type browser struct {
	listing   folder.Listing
	name      string
	extension string // that a file to write gets if it has none; "" when opening
	err       error
	replace   string // the existing file that the user has been warned about
	focused   bool
}

func newBrowser(start, suggested string) *browser {
	b := &browser{name: suggested, extension: filepath.Ext(suggested), listing: folder.Listing{Path: start}}
	b.enter(start)
	return b
}

func (b *browser) enter(path string) {
	listing, err := folder.List(path)
	if b.err = err; err == nil {
		b.listing = listing
	}
}

// draw returns the path once it is chosen.
func (b *browser) draw(k *widget.Kit, verb string, extra func()) (path string, cancelled bool) {
	if k.Button("Up", "The enclosing folder") {
		b.enter(filepath.Dir(b.listing.Path))
	}
	if imgui.SameLine(); k.Button("Home", "Your home folder") {
		b.enter(b.listing.Resolve("~"))
	}
	imgui.SameLine()
	k.Text(b.listing.Path)
	submitted := b.entries(k)

	id := k.Label("Name")
	if !b.focused {
		b.focused = true
		imgui.SetKeyboardFocusHere()
	}
	flags := imgui.InputTextFlagsEnterReturnsTrue | imgui.InputTextFlagsAutoSelectAll
	submitted = imgui.InputTextWithHint(id, "a name or a whole path", &b.name, flags, nil) || submitted
	k.Mark("Name", "")
	if extra != nil {
		extra()
	}
	k.Problem(b.err)
	submitted = k.Toggle(verb, "", true, k.Px(110)) || submitted
	imgui.SameLine()
	cancelled = k.Toggle("Cancel", "", false, k.Px(110))
	if submitted && strings.TrimSpace(b.name) != "" {
		b.focused = false
		return b.submit(verb), cancelled
	}
	return "", cancelled
}

// entries lists the folder, and reports a double click on a file.
func (b *browser) entries(k *widget.Kit) bool {
	entries := b.listing.Entries
	clicked, hovered := k.Table(widget.Table{
		ID: "files", Columns: []string{"Name", "Size"}, Weights: []float32{5, 1}, Rows: len(entries),
		Height: min(k.Px(300), 0.4*imgui.MainViewport().Size().Y), Chosen: b.listing.Find(b.name),
		Cells: func(row int) []string { return []string{entries[row].Title(), entries[row].Size} },
	})
	if hovered >= 0 && imgui.IsMouseDoubleClicked(imgui.MouseButtonLeft) && b.name == entries[hovered].Name {
		return true
	}
	if clicked >= 0 && entries[clicked].Folder {
		b.enter(b.listing.Resolve(entries[clicked].Name))
	} else if clicked >= 0 {
		b.name = entries[clicked].Name
	}
	return false
}

// submit enters a folder, or returns the path of a file if it will do.
func (b *browser) submit(verb string) string {
	path := b.listing.Resolve(b.name)
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		b.name = ""
		b.enter(path)
		return ""
	}
	if filepath.Ext(path) == "" {
		path += b.extension
	}
	_, err := os.Stat(path)
	switch writing := b.extension != ""; {
	case !writing && err != nil:
		b.err = fmt.Errorf("there is no file %s", path)
	case writing && err == nil && b.replace != path:
		b.replace, b.err = path, fmt.Errorf("%s exists; press %s again to replace it", filepath.Base(path), verb)
	default:
		return path
	}
	return ""
}
