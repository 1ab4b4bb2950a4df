// Homothet answers nearest-neighbour, intersection and graph queries on balls
// and other convex bodies in three dimensions. Run homothet --help, or see
// docs/command-line.md.
package main

import "github.com/homothet/homothet/internal/cli"

func main() { cli.Exit() }
