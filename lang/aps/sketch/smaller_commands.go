package sketch

import "slices"

// The methods that make a block or a command smaller.

// withoutCommands takes out half of a block, then each quarter, and so on down to each command.
// It starts from the end, since a declaration can go only once its uses have gone.
func withoutCommands(block, _ *Node) []*Node {
	if block.Kind != Block {
		return nil
	}
	var smaller []*Node
	count := len(block.Parts)
	for length := count / 2; length > 0; length /= 2 {
		for end := count; end >= length; end -= length {
			smaller = append(smaller, withoutUses(block, end-length, end))
		}
	}
	// A later use of the name may do as well with an earlier declaration.
	for at := count - 1; at >= 0; at-- {
		smaller = append(smaller, block.withoutPart(at))
	}
	// Two neighbours may only be able to go together, as a SET and the ECHO that needs its cell set.
	for at := count - 2; at >= 0; at-- {
		smaller = append(smaller, block.spliced(at, at+2))
	}
	return smaller
}

// withoutUses takes some commands out of a block, with the later ones that use what they declare.
func withoutUses(block *Node, from, to int) *Node {
	kept := slices.Clone(block.Parts[:from])
	lost := map[string]bool{}
	usesLost := func(n *Node) bool { return n.Kind == Name && lost[n.Word] }
	for i := from; i < len(block.Parts); i++ {
		command := block.Parts[i]
		isRemoved := i < to || command.has(usesLost)
		if !isRemoved {
			kept = append(kept, command)
		}
		if command.isDeclaration() {
			lost[command.declaredName()] = isRemoved
		}
	}
	return block.withParts(kept)
}

// withBlocksOpened puts the commands of an inner block in the place of the command that holds it.
func withBlocksOpened(block, _ *Node) []*Node {
	if block.Kind != Block {
		return nil
	}
	var smaller []*Node
	for i, command := range block.Parts {
		for _, part := range command.Parts {
			if part.Kind == Block {
				smaller = append(smaller, block.spliced(i, len(block.Parts), part.Parts...))
				smaller = append(smaller, block.withPart(i, part.Parts...))
			}
		}
		smaller = append(smaller, endedOnEcho(block, i)...)
	}
	return smaller
}

// endedOnEcho cuts a block at a command, and prints one of that command's expressions.
func endedOnEcho(block *Node, at int) []*Node {
	var smaller []*Node
	for _, part := range block.Parts[at].Parts {
		if part.isExpression() {
			for _, echo := range echoesOf(part) {
				smaller = append(smaller, block.spliced(at, len(block.Parts), echo))
			}
		}
	}
	return smaller
}

// echoesOf gives a command that prints e if it is an integer, and one that does if it is a boolean.
func echoesOf(e *Node) []*Node {
	return []*Node{New(Command, "ECHO", e), New(Command, "ECHO", asInteger(e))}
}

func asInteger(boolean *Node) *Node {
	return New(Application, "", New(Keyword, "if"), boolean, number("1"), number("0"))
}

func number(numeral string) *Node { return New(Number, numeral) }

// asPlainCommand keeps only the name of a declaration, which may be there to hide another, or one expression.
func asPlainCommand(command, _ *Node) []*Node {
	if command.Kind != Command {
		return nil
	}
	if command.isDeclaration() {
		return plainDeclarations(command)
	}
	smaller := []*Node{New(Command, "ECHO", number("0"))}
	for _, part := range command.Parts {
		if part.isExpression() {
			smaller = append(smaller, echoesOf(part)...)
		}
	}
	if command.is(Command, "WHILE") {
		for _, test := range []*Node{command.Parts[0], New(Name, "true")} {
			smaller = append(smaller, New(Command, "IF", test, command.last(), plainBlock()))
		}
	}
	return smaller
}

func plainBlock() *Node { return New(Block, "", New(Command, "ECHO", number("0"))) }

func plainDeclarations(declaration *Node) []*Node {
	name := declaration.Parts[0]
	integer := New(Type, "int")
	smaller := []*Node{
		New(Command, "VAR", name, integer),
		New(Command, "CONST", name, integer, number("0")),
		New(Command, "CONST", name, integer, number("1")),
		New(Command, "CONST", name, New(Type, "bool"), New(Name, "true")),
	}
	switch declaration.Word {
	case "FUN REC":
		smaller = append(smaller, New(Command, "FUN", declaration.Parts...))
	case "PROC REC":
		smaller = append(smaller, New(Command, "PROC", declaration.Parts...))
	}
	return append(smaller, withPlainBody(declaration)...)
}

// withPlainBody gives a function its last expression in place of its block.
func withPlainBody(declaration *Node) []*Node {
	body := declaration.last()
	if body.Kind != Block || len(body.Parts) == 0 || !body.last().is(Command, "RETURN") {
		return nil
	}
	returned := body.last().last()
	return []*Node{declaration.withLast(returned)}
}
