//go:build !js

package syntax

// MaxNesting bounds the depth of a program's tree, which every pass follows on Go's stack.
const MaxNesting = 5000
