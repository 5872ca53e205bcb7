package sketch

import "strings"

// lineWidth is the length past which a command has its blocks on lines of their own.
const lineWidth = 76

// Layout writes a program with one command on a line.
func Layout(program *Node) string { return program.onLines("") + "\n" }

// onLines writes a block whose opening bracket stands after an indent.
func (n *Node) onLines(indent string) string {
	indent += "  "
	var commands []string
	for _, command := range n.Parts {
		commands = append(commands, command.fitted(indent))
	}
	return "[ " + strings.Join(commands, ";\n"+indent) + " ]"
}

// fitted writes a command, on one line if that is short enough.
func (n *Node) fitted(indent string) string {
	line := n.String()
	if len(indent)+len(line) <= lineWidth {
		return line
	}
	indent += "  "
	text := n.Word
	for _, part := range n.Parts {
		if part.Kind == Block {
			text += "\n" + indent + part.onLines(indent)
		} else {
			text += " " + part.String()
		}
	}
	return text
}

// String writes n on one line.
func (n *Node) String() string {
	switch n.Kind {
	case Block:
		return "[ " + n.JoinedBy("; ") + " ]"
	case Command:
		return n.Word + " " + n.JoinedBy(" ")
	case Parameters:
		return "[" + n.JoinedBy(", ") + "]"
	case Parameter:
		return strings.TrimSpace(n.Word + " " + n.JoinedBy(":"))
	case Application:
		return "(" + n.JoinedBy(" ") + ")"
	case Abstraction:
		return n.JoinedBy(" ")
	default:
		return n.Word
	}
}

// JoinedBy writes the parts of n on one line.
func (n *Node) JoinedBy(separator string) string {
	var parts []string
	for _, part := range n.Parts {
		parts = append(parts, part.String())
	}
	return strings.Join(parts, separator)
}
