// Homothet-explorer shows homothets of a convex body in 3D, and lets you edit and
// query them. Run homothet-explorer --help, or see docs/explorer.md.
package main

import (
	"os"
	"runtime"

	"github.com/homothet/homothet/app"
)

// GLFW must stay on the main thread.
func init() { runtime.LockOSThread() }

func main() { os.Exit(app.Main(os.Args[1:])) }
