package syntax

// MaxNesting is lower in a browser, where Go's calls also take room on a stack that cannot grow.
const MaxNesting = 500
