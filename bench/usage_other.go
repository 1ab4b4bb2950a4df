//go:build !linux

package main

import (
	"errors"
	"time"
)

func cpuTime() time.Duration { return 0 }

func peakBytes() (float64, error) { return 0, errors.New("peak memory is measured on Linux only") }
