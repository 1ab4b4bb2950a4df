package formats

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Role is what a column of a table holds.
type Role uint8

// The roles. Several label columns are joined with spaces.
const (
	RoleSkip Role = iota
	RoleX
	RoleY
	RoleZ
	RoleRadius
	RoleDiameter
	RoleLabel
	RoleElement
	roleCount // the number of roles
)

var roleNames = [roleCount]string{"skip", "x", "y", "z", "r", "d", "label", "element"}

// String returns the role's name in --columns.
func (r Role) String() string { return roleNames[r] }

var rolesByName = map[string]Role{
	"skip": RoleSkip, "_": RoleSkip, "-": RoleSkip, "": RoleSkip,
	"x": RoleX, "y": RoleY, "z": RoleZ,
	"r": RoleRadius, "radius": RoleRadius, "size": RoleRadius,
	"d": RoleDiameter, "diameter": RoleDiameter,
	"label": RoleLabel, "id": RoleLabel, "name": RoleLabel,
	"element": RoleElement,
}

// ParseColumns reads a list of roles such as "id,x,y,z".
func ParseColumns(list string) ([]Role, error) {
	var roles []Role
	for name := range strings.SplitSeq(list, ",") {
		role, ok := rolesByName[strings.ToLower(strings.TrimSpace(name))]
		if !ok {
			return nil, fmt.Errorf("%q is not a kind of column; use x, y, z, r, d (diameter), id, label, element or skip", name)
		}
		roles = append(roles, role)
	}
	return roles, CheckColumns(roles)
}

// CheckColumns reports why a table cannot be read with these roles.
func CheckColumns(roles []Role) error {
	var count [roleCount]int
	for _, role := range roles {
		count[role]++
	}
	if count[RoleX] != 1 || count[RoleY] != 1 || count[RoleZ] != 1 {
		return errors.New("the columns must include x, y and z, once each")
	}
	if count[RoleRadius]+count[RoleDiameter] > 1 {
		return errors.New("only one column can be the radius or the diameter")
	}
	return nil
}

// formatColumns is the inverse of [ParseColumns].
func formatColumns(roles []Role) string {
	names := make([]string, len(roles))
	for i, role := range roles {
		names[i] = role.String()
	}
	return strings.Join(names, ",")
}

func (r Role) isNumber() bool { return r >= RoleX && r <= RoleDiameter }

// findRoles sets the width and the roles, given the first rows.
func (t *table) findRoles(rows [][][]byte) error {
	t.width = commonestWidth(rows)
	if t.names != nil {
		// R writes no name above its column of row names.
		if t.delimiter != ',' && t.width == len(t.names)+1 {
			if first := profileOf(rows, 0); first.isCounter() || first.isText() && parseHeading(t.names[0]).role.isNumber() {
				t.names = slices.Insert(t.names, 0, "")
				t.note("the first column has no name and was read as labels")
			}
		}
		t.width = len(t.names)
	}
	switch {
	case t.opts.Columns != nil:
		if len(t.opts.Columns) > t.width {
			return fmt.Errorf("--columns names %d columns, but the table has %d", len(t.opts.Columns), t.width)
		}
		if extra := t.width - len(t.opts.Columns); extra > 0 {
			t.note("skipped %s after those that --columns names", counted(extra, "column"))
		}
		t.roles = make([]Role, t.width)
		copy(t.roles, t.opts.Columns)
		return CheckColumns(t.roles)
	case t.unknownNames:
		_ = t.guessRoles(rows) // only a suggestion, for Preview
		return fmt.Errorf("the header does not say which columns are x, y and z; %w", ErrColumns)
	case t.names != nil:
		return t.rolesFromHeader()
	case t.width < 3:
		return fmt.Errorf("the table has %s; x, y and z need 3", counted(t.width, "column"))
	}
	return t.guessRoles(rows)
}

// commonestWidth prefers the earlier of two widths that are equally common.
func commonestWidth(rows [][][]byte) (width int) {
	count := map[int]int{}
	for _, row := range rows {
		count[len(row)]++
	}
	for _, row := range rows {
		if count[len(row)] > count[width] {
			width = len(row)
		}
	}
	return width
}
