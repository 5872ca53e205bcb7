package explore

import (
	"math/rand/v2"
	"slices"
	"strconv"
)

const (
	maxCombinations = 2500 // past so many, a pool is only sampled
	sampleSize      = 400
)

// candidates lists the states to try, each once, as a value for each variable:
// small ones exhaustively, then the numbers that the code mentions, then random
// ones. A boolean is 0 or 1. The list is the same every time.
func candidates(variables []variable, numbers []int64) [][]int64 {
	c := &chooser{
		variables: variables,
		random:    rand.New(rand.NewPCG(1, 2)),
		listed:    map[string]bool{},
	}
	c.addFrom([]int64{0, 1})
	c.addFrom([]int64{0, 1, -1})
	c.addFrom([]int64{0, 1, -1, 2, -2})
	c.addFrom([]int64{0, 1, -1, 2, -2, 3, -3})
	c.addFrom(slices.Concat([]int64{0, 1, -1}, numbers))
	c.addSample(c.anyInteger)
	return c.list
}

// A chooser makes the list of candidates.
type chooser struct {
	variables []variable
	random    *rand.Rand
	list      [][]int64
	listed    map[string]bool
}

// addFrom adds every combination of the values of pool if there are few enough,
// else a sample. The pool starts with 0 and 1, which are all that a boolean takes.
func (c *chooser) addFrom(pool []int64) {
	count := 1
	for _, v := range c.variables {
		count *= v.choicesIn(pool)
		if count > maxCombinations {
			c.addSample(func() int64 { return pool[c.random.IntN(len(pool))] })
			return
		}
	}
	for rank := range count {
		c.add(c.combination(pool, rank))
	}
}

func (v variable) choicesIn(pool []int64) int {
	if v.boolean {
		return 2
	}
	return len(pool)
}

// combination reads rank as a number with one digit for each variable, which picks its value in pool.
func (c *chooser) combination(pool []int64, rank int) []int64 {
	values := make([]int64, len(c.variables))
	for i, v := range c.variables {
		base := v.choicesIn(pool)
		values[i] = pool[rank%base]
		rank /= base
	}
	return values
}

func (c *chooser) addSample(draw func() int64) {
	for range sampleSize {
		values := make([]int64, len(c.variables))
		for i, v := range c.variables {
			values[i] = draw()
			if v.boolean {
				values[i] &= 1
			}
		}
		c.add(values)
	}
}

// anyInteger draws a size first, so that small integers are as likely as large ones.
func (c *chooser) anyInteger() int64 {
	bounds := []int64{8, 32, 128, 512, 2048}
	bound := bounds[c.random.IntN(len(bounds))]
	return c.random.Int64N(2*bound) - bound
}

// add lists values, unless they are listed already.
func (c *chooser) add(values []int64) {
	var key []byte
	for _, n := range values {
		key = strconv.AppendInt(key, n, 10)
		key = append(key, ' ')
	}
	if !c.listed[string(key)] {
		c.listed[string(key)] = true
		c.list = append(c.list, values)
	}
}
