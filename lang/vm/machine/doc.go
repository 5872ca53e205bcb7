// Package machine is the one register machine that runs APS, BOPL and arith.
//
// # Code
//
// Package codegen turns a program into Protos, one for each function and one for
// the entry. Their code runs only once the verifier has accepted it (verify.go).
// Plain code is only instructions. Traced code also has Marks between them, where
// a judgement begins or a rule concludes; each mark passed is one step.
//
// # Running
//
// A Machine keeps its own stack of registers, so it can stop at any step, be
// copied and go on. Each instruction has one definition, which general.go leads
// to. quick.go is the inner loop: it does the common cases again, at speed, and
// leaves the rest to the general path. The tests hold the two to the same results.
// It also does some rows of instructions in one go (quick_idioms.go).
//
// # ρ and σ
//
// Neither is kept as the rules write it. A name lives in a register, and ρ is
// built from the Slots in scope when someone asks (env.go). Cells, vectors and
// objects are Blocks, which Go's collector owns, and σ is the blocks that a walk
// from the roots reaches (walk.go).
//
// # Going back
//
// A Store hands out addresses, and keeps a Trail of what first writes replaced.
// A checkpoint copies all the rest of a machine. Evaluation is deterministic, so a
// History comes back to any step by restoring a checkpoint and replaying.
// An assignment entered at a step is recorded with it, and replayed too (assignments.go).
//
// # Branches
//
// The branches of a parallel composition take turns between atomic units
// (threads.go). A Scheduler gives the turns, and gives the same ones in a replay.
// To explore every order, a caller gives them by hand, comes back to each choice
// with a Bookmark, and knows a state that it has met by its Fingerprint.
//
// # Other states
//
// To try code on states that no entry has built, a caller invents blocks
// (invent.go), and has a Probe told what the run reads and compares (probe.go).
package machine
