package ui

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/ui/internal/folder"
	"github.com/homothet/homothet/ui/internal/widget"
)

// output is a file to write: a name to suggest, and the extensions it may have.
type output struct {
	stem       string
	extensions []string
}

// browser is the content of a file dialog.
type browser struct {
	listing folder.Listing
	name    string
	write   *output // nil when opening
	err     error
	replace string // the existing file that the user has been warned about
	focused bool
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
	k.Mark("Name", "A name in this folder, or a whole path")
	if b.write != nil && len(b.write.extensions) > 1 {
		k.Label("Format")
		b.formats(k)
	}
	if extra != nil {
		extra()
	}
	k.Problem(b.err)
	submitted = k.Toggle(verb, "Enter", true, k.Px(buttonWidth)) || submitted
	imgui.SameLine()
	cancelled = k.Toggle("Cancel", "Esc", false, k.Px(buttonWidth))
	if submitted && strings.TrimSpace(b.name) != "" {
		b.focused = false
		return b.submit(verb), cancelled
	}
	return "", cancelled
}

// format returns the place of the name's extension among the output's, or −1.
func (b *browser) format() int {
	return slices.Index(b.write.extensions, strings.ToLower(filepath.Ext(b.name)))
}

func (b *browser) formats(k *widget.Kit) {
	var options []form.Option
	for _, extension := range b.write.extensions {
		options = append(options, form.Option{Label: strings.ToUpper(extension[1:]), Tip: "The name's ending chooses the format"})
	}
	if i, clicked := k.Choice(b.format(), 4, options...); clicked {
		b.name = strings.TrimSuffix(b.name, filepath.Ext(b.name)) + b.write.extensions[i]
	}
}

// entries lists the folder, and reports a double click on a file.
func (b *browser) entries(k *widget.Kit) bool {
	entries := b.listing.Entries
	named := slices.IndexFunc(entries, func(e folder.Entry) bool { return e.Name == b.name })
	clicked, hovered := k.Table(form.Table{
		ID: "files", Columns: []string{"Name", "Size"}, Weights: []float32{5, 1}, Rows: len(entries),
		Height: min(300, 0.4*imgui.MainViewport().Size().Y/k.Px(1)), Chosen: named,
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
	writing := b.write != nil
	if writing && b.format() < 0 {
		path += b.write.extensions[0] // never write one format under another's name
	}
	_, err := os.Stat(path)
	switch {
	case !writing && err != nil:
		b.err = fmt.Errorf("there is no file %s", path)
	case writing && err == nil && b.replace != path:
		b.replace, b.err = path, fmt.Errorf("%s exists; press %s again to replace it", filepath.Base(path), verb)
	default:
		return path
	}
	return ""
}
