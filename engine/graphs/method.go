package graphs

import "fmt"

// Method chooses between two ways to the same optimum.
type Method uint8

const (
	// Auto is the fastest exact method.
	Auto Method = iota
	// Paper is the method of §5.
	Paper
)

func (m Method) check() error {
	if m > Paper {
		return fmt.Errorf("method %d is neither Auto nor Paper", m)
	}
	return nil
}
