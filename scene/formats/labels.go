package formats

// Labels is a list of texts in one buffer: four bytes for each beyond the text
// itself, and nothing for the garbage collector to trace. A nil *Labels is an
// empty list.
type Labels struct {
	text []byte
	ends []uint32
}

// Len returns the number of labels.
func (l *Labels) Len() int {
	if l == nil {
		return 0
	}
	return len(l.ends)
}

// At returns label i, or "" if there is none.
func (l *Labels) At(i int) string {
	if i < 0 || i >= l.Len() {
		return ""
	}
	var start uint32
	if i > 0 {
		start = l.ends[i-1]
	}
	return string(l.text[start:l.ends[i]])
}

// Append adds a label at the end.
func (l *Labels) Append(label string) {
	l.text = append(l.text, label...)
	l.ends = append(l.ends, uint32(len(l.text)))
}

// truncate keeps the first n labels. There must be that many, and at least one.
func (l *Labels) truncate(n int) {
	l.text, l.ends = l.text[:l.ends[n-1]], l.ends[:n]
}

// pad appends empty labels until there are n.
func (l *Labels) pad(n int) {
	for len(l.ends) < n {
		l.Append("")
	}
}
