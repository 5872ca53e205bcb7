package codegen

import "apsrepl/lang/vm/core"

// WithoutShortcuts is Plain with every shortcut off.
func WithoutShortcuts(program *core.Program) Compiled { return generate(program, &shared{}) }
