package explore

import (
	"errors"
	"slices"
)

// maxProblems is how many problems the window lists at once.
const maxProblems = 4

// Problem is an error, with how often it has happened.
type Problem struct {
	Text  string
	Count int
}

// Messages is what the window has to tell.
type Messages struct {
	Problems []Problem // stay until dismissed
	Status   string    // the last thing done
}

// Err returns the problems as one error, or nil.
func (m *Messages) Err() error {
	var all []error
	for _, p := range m.Problems {
		all = append(all, errors.New(p.Text))
	}
	return errors.Join(all...)
}

// Report shows err in the window, merged with its repeats, and reports whether
// it was nil.
func (s *Session) Report(err error) bool {
	if err == nil {
		return true
	}
	m := &s.Messages
	if i := slices.IndexFunc(m.Problems, func(p Problem) bool { return p.Text == err.Error() }); i >= 0 {
		m.Problems[i].Count++
		return false
	}
	m.Problems = append(m.Problems[max(0, len(m.Problems)+1-maxProblems):], Problem{err.Error(), 1})
	return false
}
