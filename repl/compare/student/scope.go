package main

// An environment is ρ: a list of bindings, newest first. The empty one is nil.
type environment struct {
	name  string
	value value
	older *environment
}

func (rho *environment) with(name string, bound value) *environment {
	return &environment{name: name, value: bound, older: rho}
}

// newest finds the binding of a name that is in force, or gives nil.
func (rho *environment) newest(name string) *environment {
	for binding := rho; binding != nil; binding = binding.older {
		if binding.name == name {
			return binding
		}
	}
	return nil
}

// oldest finds the first binding that was made of a name, or gives nil.
func (rho *environment) oldest(name string) *environment {
	var found *environment
	for binding := rho; binding != nil; binding = binding.older {
		if binding.name == name {
			found = binding
		}
	}
	return found
}

// A context is Γ: a list of typed names, newest first. The empty one is nil.
type context struct {
	name     string
	declared apsType
	older    *context
}

func (gamma *context) with(name string, declared apsType) *context {
	return &context{name: name, declared: declared, older: gamma}
}

// newest finds the binding of a name that is in force, or gives nil.
func (gamma *context) newest(name string) *context {
	for binding := gamma; binding != nil; binding = binding.older {
		if binding.name == name {
			return binding
		}
	}
	return nil
}

// oldest finds the first binding that was made of a name, or gives nil.
func (gamma *context) oldest(name string) *context {
	var found *context
	for binding := gamma; binding != nil; binding = binding.older {
		if binding.name == name {
			found = binding
		}
	}
	return found
}
