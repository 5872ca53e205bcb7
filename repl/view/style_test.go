package view

import (
	"math"
	"testing"
)

// luminance is that of the WCAG, for a colour of the terminals' cube of 6 × 6 × 6.
func luminance(shade int) float64 {
	levels := []float64{0, 95, 135, 175, 215, 255}
	linear := func(level int) float64 { return math.Pow((levels[level%6]/255+0.055)/1.055, 2.4) }
	shade -= 16
	return 0.2126*linear(shade/36) + 0.7152*linear(shade/6) + 0.0722*linear(shade)
}

func TestEveryShadeCanBeReadOnWhiteAndOnBlack(t *testing.T) {
	const leastContrast = 3.5
	for _, shade := range []int{brown, green, teal, blue, magenta, red} {
		onWhite := 1.05 / (luminance(shade) + 0.05)
		onBlack := (luminance(shade) + 0.05) / 0.05
		if min(onWhite, onBlack) < leastContrast {
			t.Errorf("%d has a contrast of %.1f on white, and %.1f on black", shade, onWhite, onBlack)
		}
	}
}
