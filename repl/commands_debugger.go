package repl

import "apsrepl/debugger"

// The rows of the table that are the debugger's.

func steppingCommands() []*command {
	return []*command{
		{
			name: "debug", usage: "FILE|ENTRY", run: (*REPL).debug,
			takes: anEntryOrAPath, needsArgument: true, needsRest: true,
			summary: "starts it, stopped before its first command",
			details: "At a stop, an expression is evaluated in the local ρ, on a scratch copy of σ, and on a " +
				"terminal an empty line repeats the last move.",
		},
		{
			name: "step", usage: "[N]", run: forward(debugger.Step), takes: aNumber,
			summary: "to the next declaration, statement or function body",
			details: "A loop stops once before each test.",
		},
		{
			name: "next", usage: "[N]", run: forward(debugger.Next), takes: aNumber,
			summary: "the same, over calls",
		},
		{
			name: "finish", run: forward(debugger.Finish),
			summary: "until the current call returns; shows its value",
			details: "Outside any call, to the end of the entry.",
		},
		{
			name: "rule", usage: "[N]", run: forward(debugger.Rule), takes: aNumber,
			summary: "to the next conclusion of a rule",
		},
		{
			name: "continue", run: forward(debugger.Continue),
			summary: "to the next breakpoint, or to the end",
		},
		{
			name: "until", usage: "LINE", run: (*REPL).until, takes: aLocation, needsArgument: true,
			summary: "to that line, or to a breakpoint that comes first",
			details: "It stops where a breakpoint on that line would. `FILE:LINE` will do too.",
		},
		{
			name: "restart", run: (*REPL).restart,
			summary: "back to the first command, keeping the breakpoints",
			details: "At the prompt it reopens the last entry. An assignment entered at a stop is replayed.",
		},
		{
			name: "abort", run: (*REPL).abort,
			summary: "gives the entry up, or leaves a reopened one",
		},
		{
			name: "where", usage: "[all]", run: (*REPL).where, takes: aChoice, choices: oneOf("all"),
			onlyLooks: true,
			summary:   "the calls in progress, innermost first",
		},
		{
			name: "up", usage: "[N]", run: (*REPL).up, takes: aNumber,
			summary: "selects the caller, for :env, :type and expressions",
		},
		{
			name: "down", usage: "[N]", run: (*REPL).down, takes: aNumber,
			summary: "selects the callee",
		},
		{
			name: "list", usage: "[LINE]", run: (*REPL).list, takes: aNumber,
			onlyLooks: true,
			summary:   "the source around the stop, or around a line",
		},
		{
			name: "threads", run: (*REPL).threads,
			onlyLooks: true,
			summary:   "the branches of a parallel composition",
		},
		{
			name: "thread", usage: "N", run: (*REPL).thread, takes: aNumber, needsArgument: true,
			summary: "gives the next turn to that branch",
			details: "After going back, even into an entry that has ended, it makes it take another path from there.",
		},
	}
}

func stoppingCommands() []*command {
	return []*command{
		{
			name: "break", usage: "[WHERE]", run: (*REPL).setBreakpoint, takes: aLocation,
			summary: "stops at LINE, FILE:LINE, NAME or rule NAME",
			details: "Then may come `if EXPR`, and `hit N` to stop from the Nth hit on; loading a file starts the " +
				"count again. A line stops before its first command, else before its outermost expression. A " +
				"function, a procedure or `Class.method` stops before its body. Breakpoints apply to every entry and " +
				"every :load. Alone, it lists them.",
		},
		{
			name: "watch", usage: "LVALUE|@A", run: (*REPL).watch, takes: someCode,
			summary: "stops after each write to a cell, under any name",
			details: "Then may come `if EXPR`, which is tested after the write. A vector or an object stands for " +
				"all its cells, and a matrix for its rows too. It also stops when the cell is freed.",
		},
		{
			name: "display", usage: "EXPR", run: (*REPL).display, takes: someCode,
			summary: "shows an expression at every stop where its names are in scope",
		},
		{
			name: "delete", usage: "[N]", run: (*REPL).deletePoints, takes: aNumber,
			summary: "removes a breakpoint, a watch or a display, or all",
		},
		{
			name: "disable", usage: "[N]", run: (*REPL).disablePoints, takes: aNumber,
			summary: "silences one of them, or all",
		},
		{
			name: "enable", usage: "[N]", run: (*REPL).enablePoints, takes: aNumber,
			summary: "restores one of them, or all",
		},
	}
}

func backwardsCommands() []*command {
	return []*command{
		{
			name: "back", usage: "[N]", run: (*REPL).back, takes: aNumber,
			summary: "undoes :step",
			details: "Like :rev and :goto it works at any stop, and otherwise reopens the last entry, finished or " +
				"failed. Like :step it stops early at a breakpoint or a watch.",
		},
		{
			name: "rev", usage: "MOVE [N]", run: (*REPL).rev,
			takes: aChoice, choices: listedBy(moveNames), needsArgument: true,
			summary: "step, next, finish, rule or continue, in reverse",
			details: "`:rev continue` honours breakpoints and watches. `:rev finish` goes to where the current call " +
				"began.",
		},
		{
			name: "goto", usage: "N|start|end", run: (*REPL).goTo,
			takes: aChoice, choices: oneOf("start", "end"), needsArgument: true,
			summary: "to that step",
			details: "It passes over breakpoints. `end` is the last step: one more move finishes the entry.",
		},
		{
			name: "when", usage: "LVALUE|@A", run: (*REPL).when, takes: someCode, needsArgument: true,
			onlyLooks: true,
			summary:   "the writes to a cell so far in this entry",
			details: "A vector or an object stands for all its cells. A terminal shows the latest 50 writes, " +
				"unless `all` follows.",
		},
	}
}
