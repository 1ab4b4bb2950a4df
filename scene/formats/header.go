package formats

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// heading is what a column's name says.
type heading struct {
	role Role
	rank int // of several columns for one role, the lowest rank has it
	unit string
}

var headings = map[string]heading{
	"x": {role: RoleX}, "y": {role: RoleY}, "z": {role: RoleZ},
	"cx": {role: RoleX, rank: 2}, "cy": {role: RoleY, rank: 2}, "cz": {role: RoleZ, rank: 2},
	"xc": {role: RoleX, rank: 2}, "yc": {role: RoleY, rank: 2}, "zc": {role: RoleZ, rank: 2},
	"radius": {role: RoleRadius}, "radii": {role: RoleRadius}, "r": {role: RoleRadius, rank: 2},
	"rad": {role: RoleRadius, rank: 2}, "ρ": {role: RoleRadius, rank: 2},
	"diameter": {role: RoleDiameter, rank: 4}, "diam": {role: RoleDiameter, rank: 4},
	"dia": {role: RoleDiameter, rank: 4}, "d": {role: RoleDiameter, rank: doubtful},
	"size":  {role: RoleRadius, rank: doubtful + 2},
	"label": {role: RoleLabel}, "name": {role: RoleLabel}, "id": {role: RoleLabel}, "index": {role: RoleLabel},
	"tag": {role: RoleLabel}, "atom": {role: RoleLabel}, "unnamed 0": {role: RoleLabel},
	"element": {role: RoleElement}, "symbol": {role: RoleLabel},
}

// doubtful is the first rank at which a size column earns a note.
const doubtful = 6

// lengthUnits holds each unit's power of ten in metres.
var lengthUnits = map[string]int{
	"km": 3, "m": 0, "cm": -2, "mm": -3, "um": -6, "µm": -6, "μm": -6, "micron": -6, "microns": -6,
	"nm": -9, "å": -10, "angstrom": -10, "pm": -12,
}

var (
	bracketedUnit = regexp.MustCompile(`[(\[]([^)\]]*)[)\]]`)
	filler        = regexp.MustCompile(`position|pos|center|centre|centroid|coordinates?|coords?|location|points?|particle|sphere|ball`)
	numberedAxis  = regexp.MustCompile(`^(?:points|position|pos)[:_ ]([012])$`) // as ParaView writes
)

func parseHeading(name string) heading {
	name = strings.ToLower(name)
	if m := numberedAxis.FindStringSubmatch(name); m != nil {
		return heading{role: RoleX + Role(m[1][0]-'0')}
	}
	unit := ""
	if m := bracketedUnit.FindStringSubmatch(name); m != nil {
		name, unit = strings.Replace(name, m[0], "", 1), strings.TrimSpace(m[1])
	}
	parts := strings.FieldsFunc(name, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	if last := len(parts) - 1; last > 0 {
		if _, ok := lengthUnits[parts[last]]; ok {
			parts, unit = parts[:last], parts[last]
		}
	}
	name = strings.Join(parts, " ")
	h, ok := headings[name]
	if !ok {
		h, ok = headings[strings.TrimSpace(filler.ReplaceAllString(name, ""))]
		h.rank++
	}
	switch {
	case ok:
	case strings.Contains(name, "radius"):
		h = heading{role: RoleRadius, rank: doubtful + 4}
	case strings.Contains(name, "diameter"):
		h = heading{role: RoleDiameter, rank: doubtful + 5}
	}
	h.unit = unit
	return h
}

// headerNames returns the names in a line, or nil unless x, y and z are there.
func headerNames(text []byte, delimiter byte) []string {
	fields, _ := splitFields(nil, text, delimiter)
	if len(fields) < 3 {
		return nil
	}
	var names []string
	var found [roleCount]bool
	for _, f := range withoutTrailingBlanks(fields) {
		if delimiter == spaces && len(names) > 0 && len(f) > 0 && (f[0] == '(' || f[0] == '[') {
			names[len(names)-1] += " " + asText(f)
			continue
		}
		names = append(names, asText(f))
		found[parseHeading(asText(f)).role] = true
	}
	if !found[RoleX] || !found[RoleY] || !found[RoleZ] {
		return nil
	}
	return names
}

// rolesFromHeader sets the roles, and the factors that bring all lengths to the
// unit of x.
func (t *table) rolesFromHeader() error {
	all := make([]heading, len(t.names))
	for i, name := range t.names {
		all[i] = parseHeading(name)
	}
	t.roles = make([]Role, len(all))
	for i, h := range all {
		switch {
		case h.role == RoleLabel, h.role == RoleElement:
			t.roles[i] = h.role
		case i == 0 && t.names[0] == "": // the index of a data frame
			t.roles[i] = RoleLabel
		case t.isNamed(i, "r") && t.isNamed(i+1, "g") && t.isNamed(i+2, "b"):
			all[i].role = RoleSkip
		}
	}
	for _, rivals := range [][]Role{{RoleX}, {RoleY}, {RoleZ}, {RoleRadius, RoleDiameter}} {
		if err := t.assign(all, rivals); err != nil {
			return err
		}
	}
	t.noteUnused()
	return t.matchUnits(all)
}

func (t *table) isNamed(i int, name string) bool {
	return i < len(t.names) && strings.EqualFold(t.names[i], name)
}

// assign gives its role to the best of the columns that claim one of rivals.
func (t *table) assign(all []heading, rivals []Role) error {
	best, tied := -1, -1
	for i, h := range all {
		switch {
		case !slices.Contains(rivals, h.role):
		case best < 0 || h.rank < all[best].rank:
			best, tied = i, -1
		case h.rank == all[best].rank:
			tied = i
		}
	}
	if best < 0 {
		return nil
	}
	role := all[best].role
	t.roles[best] = role
	if tied >= 0 {
		return fmt.Errorf("columns %d (%s) and %d (%s) could both be %v; %w",
			best+1, quoted(t.names[best]), tied+1, quoted(t.names[tied]), role, ErrColumns)
	}
	if role == RoleDiameter {
		t.note("column %s was read as the diameter: sizes are half of it", quoted(t.names[best]))
	} else if all[best].rank >= doubtful {
		t.note("column %s was read as the radius", quoted(t.names[best]))
	}
	return nil
}

func (t *table) noteUnused() {
	const most = 12
	var unused []string
	for i, role := range t.roles {
		if role == RoleSkip && t.names[i] != "" {
			unused = append(unused, quoted(t.names[i]))
		}
	}
	if len(unused) > most {
		unused = append(unused[:most], fmt.Sprintf("and %d more", len(unused)-most))
	}
	if unused != nil {
		t.note("columns not used: %s", strings.Join(unused, ", "))
	}
}

func (t *table) matchUnits(all []heading) error {
	base := ""
	for role := RoleX; role <= RoleDiameter; role++ {
		i := slices.Index(t.roles, role)
		if i < 0 || all[i].unit == "" || all[i].unit == base {
			continue
		}
		if base == "" {
			base = all[i].unit
			continue
		}
		from, knownFrom := lengthUnits[all[i].unit]
		to, knownTo := lengthUnits[base]
		if !knownFrom || !knownTo {
			return fmt.Errorf("column %s is not in %s like the others; convert it or, to take the numbers as they are, %w",
				quoted(t.names[i]), quoted(base), ErrColumns)
		}
		t.powers[role] = from - to
		t.note("column %s was converted to %s", quoted(t.names[i]), base)
	}
	return nil
}

// scaled returns v·10^power, rounded once.
func scaled(v float64, power int) float64 {
	switch {
	case power > 0:
		return v * math.Pow10(power)
	case power < 0:
		return v / math.Pow10(-power)
	}
	return v
}
