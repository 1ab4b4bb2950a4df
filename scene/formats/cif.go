package formats

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

func isCIF(ahead [][]byte) bool {
	first := bytes.TrimSpace(firstUncommented(ahead))
	return hasPrefix(first, "data_") && slices.ContainsFunc(ahead, func(text []byte) bool {
		return hasPrefix(bytes.TrimSpace(text), "_")
	})
}

// cifTokens yields the tokens of CIF 1.1.
type cifTokens struct {
	in    *lines
	rest  []byte
	token []byte
	bare  bool // not quoted, so possibly a tag, a keyword or a null
	err   error
}

func (t *cifTokens) next() bool {
	for {
		if t.rest = bytes.TrimLeft(t.rest, " \t"); len(t.rest) > 0 && t.rest[0] != '#' {
			break
		}
		if !t.in.next() {
			return false
		}
		if t.rest = t.in.text; hasPrefix(t.rest, ";") {
			return t.skipTextField()
		}
	}
	quote := t.rest[0]
	if t.bare = quote != '\'' && quote != '"'; t.bare {
		end := max(1, fieldEnd(t.rest, spaces))
		t.token, t.rest = t.rest[:end], t.rest[end:]
		return true
	}
	// A quote closes only before white space, so 'O5'' needs no escape.
	for i := 1; i < len(t.rest); i++ {
		if t.rest[i] == quote && (i+1 == len(t.rest) || t.rest[i+1] <= ' ') {
			t.token, t.rest = t.rest[1:i], t.rest[i+1:]
			return true
		}
	}
	t.err = errors.New("a quote is opened and never closed")
	return false
}

// skipTextField yields a field of several lines as an empty value. No item of an
// atom is one.
func (t *cifTokens) skipTextField() bool {
	for t.in.next() {
		if hasPrefix(t.in.text, ";") {
			t.token, t.bare, t.rest = nil, false, t.in.text[1:]
			return true
		}
	}
	t.err = errors.New("a text field is opened with ; and never closed")
	return false
}

func (t *cifTokens) is(prefix string) bool { return t.bare && hasPrefix(t.token, prefix) }

func (t *cifTokens) isValue() bool {
	return !t.bare || bytes.IndexByte(t.token, '_') < 0 || !t.is("_") && !t.is("loop_") && !t.is("data_") && !t.is("save_")
}

// The items of _atom_site that are read.
const (
	cifX = iota
	cifY
	cifZ
	cifElement
	cifLocation
	cifModel
	cifInsertion
	cifAtom
	cifResidue
	cifChain
	cifNumber
	cifItems
)

// cifNames lists the names of each item, the preferred one first. The authors'
// names are those of the PDB file.
var cifNames = [cifItems][]string{
	{"cartn_x"}, {"cartn_y"}, {"cartn_z"}, {"type_symbol"}, {"label_alt_id"}, {"pdbx_pdb_model_num"},
	{"pdbx_pdb_ins_code"}, {"auth_atom_id", "label_atom_id"}, {"auth_comp_id", "label_comp_id"},
	{"auth_asym_id", "label_asym_id"}, {"auth_seq_id", "label_seq_id"},
}

const atomSite = "_atom_site."

// cif reads the _atom_site category of PDBx/mmCIF.
type cif struct {
	*reader
	tokens    cifTokens
	values    [cifItems][]byte // of the current atom
	models    map[string]int
	locations locations
	residue   []byte
}

func (r *reader) readCIF() error {
	r.data.Format, r.sizes = "mmCIF", sizeOfElement
	c := &cif{reader: r, tokens: cifTokens{in: &r.lines}, models: map[string]int{}, locations: locations{first: map[string]string{}}}
	if err := c.readBlocks(); err != nil || c.tokens.err != nil {
		return cmp.Or(c.tokens.err, err)
	}
	if len(c.models) == 0 {
		return r.errorAt(0, errors.New("a CIF file with no _atom_site.Cartn_x; the fractional coordinates of small-molecule CIF are not read"))
	}
	c.locations.report(&r.frame)
	return r.checkFrames(len(c.models))
}

func (c *cif) readBlocks() (err error) {
	t := &c.tokens
	var names []string // of a lone atom, which is written without a loop
	var values [][]byte
	for more := t.next(); more && err == nil; {
		switch {
		case t.is("data_") && len(c.models) > 0:
			c.note("skipped the data blocks after the first with atoms")
			return nil
		case t.is("loop_"):
			more, err = c.readLoop()
			continue
		case t.is(atomSite):
			names = append(names, strings.ToLower(string(t.token[len(atomSite):])))
			t.next()
			values = append(values, bytes.Clone(c.value()))
		case t.is("_cell.length_a") && len(t.token) == len("_cell.length_a") && t.next():
			if a, _ := number(t.token); a > 1 {
				c.notePeriodic()
			}
		}
		more = t.next()
	}
	if err != nil || !slices.Contains(names, "cartn_x") {
		return err
	}
	for i, item := range cifItemsOf(names) {
		if item >= 0 {
			c.values[item] = values[i]
		}
	}
	return c.addAtom()
}

// cifItemsOf returns the item that each column holds, or -1.
func cifItemsOf(names []string) []int {
	items := slices.Repeat([]int{-1}, len(names))
	for item, spellings := range cifNames {
		for _, name := range spellings {
			if i := slices.Index(names, name); i >= 0 {
				items[i] = item
				break
			}
		}
	}
	return items
}

// value returns the current token, or nothing for the nulls . and ?.
func (c *cif) value() []byte {
	if t := c.tokens; !t.bare || string(t.token) != "." && string(t.token) != "?" {
		return t.token
	}
	return nil
}

// readLoop reads a loop if it lists atoms, and reports whether a token follows.
func (c *cif) readLoop() (more bool, err error) {
	t := &c.tokens
	var names []string
	for more = t.next(); more && t.is(atomSite); more = t.next() {
		names = append(names, strings.ToLower(string(t.token[len(atomSite):])))
	}
	if !slices.Contains(names, "cartn_x") {
		return more, nil
	}
	items, column := cifItemsOf(names), 0
	for ; more && t.isValue(); more = t.next() {
		if item := items[column]; item >= 0 {
			c.values[item] = append(c.values[item][:0], c.value()...)
		}
		if column = (column + 1) % len(items); column == 0 {
			if err := c.addAtom(); err != nil {
				return false, err
			}
		}
	}
	if column != 0 {
		return false, fmt.Errorf("the last atom has %d of the loop's %d values", column, len(items))
	}
	return more, nil
}

func (c *cif) addAtom() error {
	v := &c.values
	model, seen := c.models[string(v[cifModel])]
	if !seen {
		model = len(c.models)
		c.models[string(v[cifModel])] = model
	}
	if model != c.opts.Frame {
		return nil
	}
	center, err := vector(withoutUncertainty(v[cifX]), withoutUncertainty(v[cifY]), withoutUncertainty(v[cifZ]))
	if err != nil {
		return err
	}
	c.residue = append(append(c.residue[:0], v[cifChain]...), ' ')
	c.residue = append(append(c.residue, v[cifNumber]...), v[cifInsertion]...)
	if !c.locations.keep(v[cifLocation], c.residue) {
		return nil
	}
	e := elementOf(leadingLetters(v[cifElement]))
	if len(v[cifElement]) == 0 {
		e = elementOfAtom(v[cifAtom], v[cifResidue], false)
	}
	c.addToLabel(v[cifChain], v[cifResidue], c.residue[len(v[cifChain])+1:], v[cifAtom])
	return c.add(center, 0, e)
}

// withoutUncertainty turns 1.234(5) into 1.234.
func withoutUncertainty(text []byte) []byte {
	if i := bytes.IndexByte(text, '('); i > 0 && text[len(text)-1] == ')' {
		return text[:i]
	}
	return text
}
