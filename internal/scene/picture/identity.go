package picture

// Identity returns the colour that tells the homothet with this id from most
// others. It is never Yellow, which is left for the one that a view is about.
func Identity(id int) Color {
	hues := [...]Color{Sky, Orange, Green, Purple, Blue, Vermillion}
	hue := hues[id%len(hues)]
	return [...]Color{hue, Mix(hue, White, 0.3), Mix(hue, rgb(0), 0.16)}[id/len(hues)%3]
}
