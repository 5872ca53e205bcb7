// Package coursework has what it takes to check a student's own work, and prints nothing.
//
// For an interpreter, a Sampler makes up programs, says what each must give, and shrinks them
// (sampler.go, sample.go, shrink.go, rules.go). For a derivation, Questions turns a tree into
// a quiz (questions.go), and Exercise makes up a program for one (exercise.go).
package coursework
