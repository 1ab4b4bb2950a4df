// Package release names this release of Homothet.
package release

import (
	_ "embed"
	"strings"
)

// The packaging script reads the same file.
//
//go:embed VERSION
var version string

// Version returns the release's number, such as 1.0.0.
func Version() string { return strings.TrimSpace(version) }
