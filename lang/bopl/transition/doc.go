// Package transition follows a BOPL run by small steps: ⟨i, σ⟩ → ⟨i′, σ′⟩.
//
// It evaluates nothing. The machine runs traced code as it does for the debugger,
// and its scheduler gives the turns. This package listens, and at the end of each
// atomic unit rewrites a term that stands for the instruction still to run:
//
//   - term.go is the instruction that remains, and read.go makes it from core;
//   - step.go rewrites it, and code.go writes it as text;
//   - run.go listens to the machine, and memory.go notes what happens to σ.
//
// No rule moves skip. So a term never holds skip; i, nor i; skip, nor skip || skip:
// they are taken to be i, i and skip. Any term but skip then has a unit that can move.
package transition
