package rules

// Builtins has the systems that have been read.
var Builtins = &builtins
