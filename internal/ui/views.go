package ui

import (
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/ui/bisectorpanel"
	"github.com/homothet/homothet/internal/ui/cuttingpanel"
	"github.com/homothet/homothet/internal/ui/indexpanel"
	"github.com/homothet/homothet/internal/ui/levelpanel"
	"github.com/homothet/homothet/internal/ui/querypanel"
	"github.com/homothet/homothet/internal/ui/searchpanel"
	"github.com/homothet/homothet/internal/views/bisector"
	"github.com/homothet/homothet/internal/views/cutting"
	"github.com/homothet/homothet/internal/views/index"
	"github.com/homothet/homothet/internal/views/level"
	"github.com/homothet/homothet/internal/views/pair"
	"github.com/homothet/homothet/internal/views/query"
	"github.com/homothet/homothet/internal/views/reverse"
	"github.com/homothet/homothet/internal/views/search"
)

// viewPanel is a view's part of the window. Any of it may be nil.
type viewPanel struct {
	controls func()  // left of the 3D view, under the choice of views
	below    func()  // under the 3D view and its timeline
	height   float32 // that below wants, at scale 1
}

// viewPanel returns the panel of the present view, which lasts as long as it.
func (u *UI) viewPanel() viewPanel {
	k, s := u.Kit, u.session
	if u.view == s.View() {
		return u.panel
	}
	u.view = s.View()
	switch v := u.view.(type) {
	case explore.Plain:
		u.panel = viewPanel{controls: func() { aboutDocument(k, s) }}
	case *bisector.View:
		u.panel = viewPanel{controls: func() { bisectorpanel.Controls(k, s, v) }, below: func() { bisectorpanel.Below(k, v) }, height: 160}
	case *level.View:
		u.panel = viewPanel{controls: func() { levelpanel.Controls(k, s, v) }, below: func() { levelpanel.Below(k, s, v) }, height: 196}
	case *cutting.View:
		u.panel = viewPanel{
			controls: func() { cuttingpanel.Controls(k, s, v) }, below: func() { cuttingpanel.Below(k, s, v) }, height: cuttingpanel.Height,
		}
	case *index.View:
		u.panel = viewPanel{
			controls: func() { indexpanel.Controls(k, s, v) }, below: func() { indexpanel.Below(k, s, v) }, height: indexpanel.Height,
		}
	case *query.View:
		u.panel = viewPanel{controls: func() { querypanel.Controls(k, s, v) }}
	case *search.View:
		u.panel = viewPanel{
			controls: func() { searchpanel.Search(k, s, v) }, below: func() { searchpanel.Story(k, v.Story(s)) }, height: searchpanel.StoryHeight,
		}
	case *pair.View:
		u.panel = viewPanel{
			controls: func() { searchpanel.Pair(k, s, v) }, below: func() { searchpanel.Story(k, v.Story()) }, height: searchpanel.StoryHeight,
		}
	case *reverse.View:
		u.panel = viewPanel{
			controls: func() { searchpanel.Reverse(k, s, v) }, below: func() { searchpanel.ReversePlots(k, s, v) }, height: searchpanel.ReverseHeight,
		}
	default:
		u.panel = viewPanel{}
	}
	return u.panel
}
