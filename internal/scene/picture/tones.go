package picture

// Dim returns the colour of text that matters less.
func (t Theme) Dim() Color { return Mix(t.Ink(), t.Background(), 0.34) }

// Tone returns the background with a share of blue-grey, for surfaces and rules.
func (t Theme) Tone(share float64) Color { return Mix(t.Background(), rgb(0x7888A2), share) }

// Rule returns the colour of faint lines.
func (t Theme) Rule() Color { return t.Tone(0.36) }

// Accent returns the main highlight.
func (t Theme) Accent() Color {
	if t == Light {
		return Blue
	}
	return Sky
}
