package picture

// Identity returns the colour that tells the homothet with this id from most
// others. It is never Yellow, which is left for the one that a view is about.
func Identity(id int) Color {
	hues := [...]Color{Sky, Orange, Green, Purple, Blue, Vermillion}
	tints := [...]float64{0.04, 0.46, 0.25}
	return Mix(hues[id%len(hues)], White, tints[id/len(hues)%len(tints)])
}
