package machine

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// A Scheduler gives the turns. Its choice depends on nothing but the number of
// the turn, so a replay makes the same ones. Branches are numbered from 1.
type Scheduler struct {
	Schedule []int // the first turns; after them the seed decides, or else the leftmost branch moves
	Seed     *uint64
	Manual   bool        // stop with Choosing at each turn
	picked   map[int]int // the branch for each turn that was given by hand
}

// Leftmost says whether it always gives the turn as it does by default.
func (s Scheduler) Leftmost() bool {
	return len(s.Schedule) == 0 && s.Seed == nil && len(s.picked) == 0
}

// HasPicks says whether some turn was given by hand.
func (s Scheduler) HasPicks() bool { return len(s.picked) > 0 }

// pick gives a turn to branch n, and forgets the later turns that were given by hand.
func (s *Scheduler) pick(turn, n int) {
	s.forgetAfter(turn)
	if s.picked == nil {
		s.picked = map[int]int{}
	}
	s.picked[turn] = n
}

// forgetAfter forgets the later turns that were given by hand. It makes a new map, since an entry may keep the old.
func (s *Scheduler) forgetAfter(turn int) {
	s.picked = maps.Clone(s.picked)
	maps.DeleteFunc(s.picked, func(other, _ int) bool { return other > turn })
}

// choose gives a turn, counted from 0, to one of the movable branches.
func (s *Scheduler) choose(turn int, movable []int) (int, error) {
	if picked := s.picked[turn]; slices.Contains(movable, picked) {
		return picked, nil
	}
	if turn < len(s.Schedule) {
		scheduled := s.Schedule[turn]
		if slices.Contains(movable, scheduled) {
			return scheduled, nil
		}
		if s.picked == nil { // after a turn given by hand, the schedule may well not fit
			return 0, cannotMove(turn, scheduled, movable)
		}
	}
	if s.Seed != nil {
		random := rand.New(rand.NewPCG(*s.Seed, uint64(turn)))
		return movable[random.IntN(len(movable))], nil
	}
	return movable[0], nil
}

func cannotMove(turn, scheduled int, movable []int) error {
	numbers := make([]string, len(movable))
	for i, n := range movable {
		numbers[i] = strconv.Itoa(n)
	}
	return limitError{
		message: fmt.Sprintf("turn %d of the schedule names branch %d, which cannot move", turn+1, scheduled),
		hint:    "the branches that can: " + strings.Join(numbers, ", "),
	}
}
