package searchpanel

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/ui/widget"
	"github.com/homothet/homothet/internal/views/reverse"
)

func forkTree(k *widget.Kit, c *widget.Canvas, tree reverse.ForkTree) {
	c.Box(k.Palette().Bar, r2.Vec{}, c.Size, 4)
	if tree.Draw(c, c.Size, k.Theme()); !c.Hovered || tree.Phase == 0 {
		return
	}
	tip := "Each dot is a fork on a pair in doubt: apart to the left, joined to the right. Branches fade as decisions rule them out."
	if b, ok := tree.At(c.Mouse, c.Size); ok {
		tip = describeBranch(b)
	}
	k.Tooltip(tip)
}

func describeBranch(b reverse.Branch) string {
	a := b.Assumes
	text := fmt.Sprintf("Assumes %s < r* ≤ %s", a.Format(a.Lo), a.Format(a.Hi))
	if b.Fork {
		return text + ", and forks on a pair at " + a.Format(b.Gap)
	}
	return text + ", and stops here"
}
