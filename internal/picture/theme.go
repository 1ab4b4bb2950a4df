package picture

// Theme is the light or the dark look.
type Theme int

// The themes.
const (
	Dark Theme = iota
	Light
)

var themes = [...]struct{ background, ink, accent Color }{
	Dark:  {rgb(0x12161D), rgb(0xE6EAF0), Sky},
	Light: {rgb(0xFFFFFF), rgb(0x1E2530), Blue},
}

// Background returns the colour behind the scene.
func (t Theme) Background() Color { return themes[t].background }

// Ink returns the colour of text and lines.
func (t Theme) Ink() Color { return themes[t].ink }

// Dim returns the colour of text that matters less.
func (t Theme) Dim() Color { return Mix(t.Ink(), t.Background(), 0.34) }

// Tone returns the background with a share of blue-grey, for surfaces and rules.
func (t Theme) Tone(share float64) Color { return Mix(t.Background(), rgb(0x7888A2), share) }

// Rule returns the colour of faint lines.
func (t Theme) Rule() Color { return t.Tone(0.36) }

// Accent returns the main highlight.
func (t Theme) Accent() Color { return themes[t].accent }

// Palette is the colours of panels.
type Palette struct {
	Ink, Dim, Alarm    Color // text
	Bar, Panel, Field  Color // surfaces
	Rule, Accent, Mark Color // lines, the main highlight, and what is chosen
}

// Palette returns the colours of panels.
func (t Theme) Palette() Palette {
	p := Palette{Ink: t.Ink(), Dim: t.Dim(), Bar: t.Tone(0.06), Panel: t.Tone(0.1), Field: t.Tone(0.24), Rule: t.Rule()}
	p.Accent, p.Alarm = t.Accent(), Mix(Vermillion, White, 0.4)
	if t == Light {
		p.Bar, p.Panel, p.Alarm = t.Tone(0.16), t.Tone(0.08), Mix(Vermillion, p.Ink, 0.2)
	}
	p.Mark = Mix(p.Panel, p.Accent, 0.38)
	return p
}
