package generate

import (
	"iter"
	"math/rand/v2"
)

// Dice gives a number from 0 up to sides-1. Every choice comes from it.
type Dice func(sides int) int

// Seeded is the dice for one program of a series. It throws the same on every machine.
func Seeded(seed uint64, number int) Dice {
	return rand.New(rand.NewPCG(seed, uint64(number))).IntN
}

// OneIn is true once in so many throws.
func (d Dice) OneIn(throws int) bool { return d(throws) == throws-1 }

// Pick draws one of the options. To be drawn more often, an option is listed more often.
func Pick[T any](d Dice, options ...T) T { return options[d(len(options))] }

// draw is the first that shuffled gives.
func draw[T any](d Dice, options []T, weight func(T) int) (first T) {
	for option := range shuffled(d, options, weight) {
		return option
	}
	return first
}

// shuffled yields each option that has some weight. The heavier ones tend to come first.
func shuffled[T any](d Dice, options []T, weight func(T) int) iter.Seq[T] {
	return func(yield func(T) bool) {
		weights := make([]int, len(options))
		total := 0
		for i, option := range options {
			weights[i] = weight(option)
			total += weights[i]
		}
		for total > 0 {
			i := 0
			for throw := d(total); throw >= weights[i]; i++ {
				throw -= weights[i]
			}
			if !yield(options[i]) {
				return
			}
			total -= weights[i]
			weights[i] = 0
		}
	}
}
