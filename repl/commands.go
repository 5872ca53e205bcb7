package repl

import (
	"apsrepl/debugger"
	"apsrepl/repl/lesson"
	"apsrepl/repl/quiz"
)

// shortcuts always mean these commands, whatever else starts with their letter.
var shortcuts = map[string]string{
	"s": "step", "n": "next", "f": "finish", "c": "continue", "b": "break", "q": "quit",
	"t": "type", "l": "load", "r": "reload", "p": "print", "e": "env", "h": "help",
	"bt": "where", "?": "help", "exit": "quit",
}

// groups is the table of commands. It is set in init, since :help is in the table and reads it.
var groups []group

func init() {
	groups = []group{
		{title: "Looking", forStops: true, commands: []*command{
			{
				name: "env", usage: "[NAME|all]", run: (*REPL).env, takes: someCode,
				onlyLooks: true,
				summary:   "ρ: each visible name with its type and value",
				details: "Oldest first. `all` adds the shadowed names. With the name of a closure, it shows its code and " +
					"the ρ that it captured.",
			},
			{
				name: "mem", usage: "[NAME|@A|@A..@B]", run: (*REPL).mem, takes: someCode,
				onlyLooks: true,
				summary:   "σ: each live cell, and the names that reach it",
				details: "With a name, the cells that it leads to. A long vector or value is cut, " +
					"unless its addresses are given.",
			},
			{
				name: "out", usage: "[all]", run: (*REPL).output, takes: aChoice, choices: oneOf("all"),
				onlyLooks: true,
				summary:   "ω: the output, newest first",
				details:   "A terminal shows the latest 100 values, unless `all` is given.",
			},
			{
				name: "type", usage: "EXPR", run: (*REPL).typeOf, takes: someCode, needsArgument: true,
				onlyLooks: true,
				summary:   "the type of an expression, which is not evaluated",
			},
			{
				name: "print", usage: "EXPR", run: (*REPL).printValue, takes: someCode, needsArgument: true,
				onlyLooks: true,
				summary:   "the value of an expression, with nothing cut",
				details:   "It runs on a scratch copy of σ, and is no entry.",
			},
			{
				name: "rules", usage: "[NAME]", run: (*REPL).rules, takes: aRule,
				onlyLooks: true,
				summary:   "the typing and evaluation rules",
				details:   "NAME may be the number of a rule of BOPL, or a keyword that a rule file adds.",
			},
		}},

		{title: "The context", commands: []*command{
			{
				name: "load", usage: "FILE", run: (*REPL).load, takes: aPath, needsArgument: true, needsRest: true,
				summary: "runs a program; its declarations stay",
				details: "The extension .aps, .bopl or .arith switches language, and .rules switches rules.",
			},
			{
				name: "reload", run: (*REPL).reload,
				summary: "loads the files again, and redoes the later entries",
				details: "It first reads the rule file again, with those that it extends. " +
					"It goes back to before the first file that has changed, or else the last. It names the entries " +
					"that now fail, and tries them again the next time. If a file fails, nothing changes. " +
					"At a stop it first gives the entry up. A watch follows its name. " +
					"Breakpoints apply to the files, and not to the later entries.",
			},
			{
				name: "edit", usage: "[FILE]", run: (*REPL).edit, takes: aPath,
				summary: "opens a file in your editor, then loads it",
				details: "The editor is `$VISUAL`, else `$EDITOR`, else nano, Notepad or vi. Alone, it opens the " +
					"last file loaded or the rule file, at the last error, and reloads it. " +
					"If there is none it opens the last entry, as Ctrl-X Ctrl-E " +
					"does the one being typed, and runs what you save as a new entry.",
			},
			{
				name: "history", run: (*REPL).history,
				onlyLooks: true,
				summary:   "the entries so far, numbered as in errors",
				details:   "It marks those that are not in effect, and has the loads too.",
			},
			{
				name: "undo", run: (*REPL).undo, needsRest: true,
				summary: "drops the last entry",
			},
			{
				name: "reset", run: (*REPL).reset, needsRest: true,
				summary: "drops all the entries",
				details: "`:undo` brings them back.",
			},
			{
				name: "save", usage: "FILE", run: (*REPL).save, runForced: (*REPL).forceSave,
				takes: aPath, needsArgument: true,
				summary: "writes the entries as one program",
				details: "`apsrepl run` takes it to the same ω. `:save! FILE` replaces a file that exists, " +
					"and keeps it as FILE.bak.",
			},
			{
				name: "lang", usage: "[NAME]", run: (*REPL).language,
				takes: aChoice, choices: (*REPL).languageNames, needsRest: true,
				summary: "switches to aps, bopl or arith",
				details: "Each language keeps its own context.",
			},
			{
				name: "set", usage: "[OPTION VALUE]", run: (*REPL).set, takes: aChoice, choices: (*REPL).optionWords,
				summary: "shows or sets level, rules, strict, any, check, notation and view",
				details: "`level` is all, aps0, aps1, aps1a, aps2 or aps3. `rules` is full, a chapter such as " +
					"aps1-2022, or the path of a rule file. `strict` and `check` are on or off. " +
					"`any` is off, or the integer that a cell which was never set is read as. " +
					"`notation` is short, lecture or formal: 121, #121 or inN(121). " +
					"With auto, each system of rules has its own. " +
					"`view` is lines, or panels for a fixed screen at each stop.",
			},
		}},

		{title: "Stepping", forStops: true, commands: []*command{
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
		}},

		{title: "Stopping", forStops: true, commands: []*command{
			{
				name: "break", usage: "[WHERE]", run: orList((*REPL).setBreakpoint), takes: aLocation,
				summary: "stops at LINE, FILE:LINE, NAME or rule NAME",
				details: "Then may come `if EXPR`, and `hit N` to stop from the Nth hit on; loading a file starts the " +
					"count again. A line stops before its first command, else before its outermost expression. A " +
					"function, a procedure or `Class.method` stops before its body. Breakpoints apply to every entry and " +
					"every :load. Alone, it lists them.",
			},
			{
				name: "watch", usage: "LVALUE|@A", run: orList((*REPL).watch), takes: someCode,
				summary: "stops after each write to a cell, under any name",
				details: "Then may come `if EXPR`, which is tested after the write. A vector or an object stands for " +
					"all its cells, and a matrix for its rows too. It also stops when the cell is freed.",
			},
			{
				name: "display", usage: "EXPR", run: orList((*REPL).display), takes: someCode,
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
		}},

		{title: "Going backwards", forStops: true, commands: []*command{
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
		}},

		{title: "Derivations", forStops: true, commands: []*command{
			{
				name: "why", usage: "[DEPTH|all|RULE]", run: (*REPL).why, takes: aChoice, choices: oneOf("all"),
				onlyLooks: true,
				summary:   "the tree of the last entry, or the way to the stop",
				details: "At a stop it shows, on one screen, the open judgements down to the current one. `all` shows " +
					"the whole tree, as far as it is built. After a type error it shows the typing tree, up to the " +
					"judgement that is stuck. With a rule, it says why that did not apply.",
			},
			{
				name: "derive", usage: "ENTRY", run: (*REPL).derive, takes: anEntry, needsArgument: true,
				onlyLooks: true, afterFlags: afterFlags[deriveFlags],
				summary: "the evaluation tree, on a scratch copy",
				details: ":derive --small-step ENTRY tells BOPL instructions as transitions, one for each atomic unit.",
			},
			{
				name: "typing", usage: "ENTRY", run: (*REPL).typing, takes: anEntry, needsArgument: true,
				onlyLooks: true,
				summary:   "the typing tree",
			},
			{
				name: "equiv", usage: "A ~ B", run: (*REPL).equiv, takes: someCode, needsArgument: true,
				onlyLooks: true,
				summary:   "looks for a state from which A and B differ",
				details: "A and B are two instructions or two expressions, over variables that are declared. It tests, " +
					"and proves nothing.",
			},
			{
				name: "outcomes", usage: "ENTRY", run: (*REPL).outcomes, takes: anEntry, needsArgument: true,
				onlyLooks: true,
				summary:   "every result of an entry with ||",
			},
		}},

		{title: "Teaching and help", commands: []*command{
			{
				name: "demo", usage: "[NAME|FILE]", run: (*REPL).demo, takes: aChoice, choices: listedBy(lesson.Names),
				summary: "lists the lessons, or plays one",
				details: "Enter goes on, and entries of your own may come in between. `:demo off` or Ctrl-C leaves the " +
					"lesson and keeps the context.",
			},
			{
				name: "quiz", usage: "[ENTRY|FILE]", run: (*REPL).takeQuiz, takes: anEntryOrAPath, needsRest: true,
				afterFlags: afterFlags[quiz.Request],
				summary:    "has you derive a program, as in an exam",
				details: "Alone, it makes a small one up. Before the entry may come `--types`, for the typing tree, " +
					"`--ask rules` or `--ask values`, and `--level NAME` and `--seed N`, for the program. " +
					"`?` gives a hint, an empty line the solution, and `:quit` stops.",
			},
			{
				name: "export", usage: "FILE", run: (*REPL).export, runForced: (*REPL).forceExport,
				takes: aPath, needsArgument: true,
				summary: "the last entry as a web page, or its tree",
				details: "A name that ends in .txt, .tex, .json or .jsonl gets the whole tree in that format, and any " +
					"other the page. At a stop, it writes the part so far. It replaces only an earlier page; " +
					"`:export! FILE` replaces any file but a program.",
			},
			{
				name: "help", usage: "[TOPIC]", run: (*REPL).help, takes: aChoice, choices: (*REPL).helpTopics,
				onlyLooks: true,
				summary:   "the commands on one screen, or more on a topic",
				details:   "A topic is a command, a keyword such as `WHILE`, `syntax`, `stops`, `keys` or `all`.",
			},
			{
				name: "quit", run: (*REPL).quit,
				summary: "leaves, as Ctrl-D does",
			},
		}},
	}
}
