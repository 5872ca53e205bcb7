package wire

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
)

// Decode reads the arguments of a request, which may have none. Its error speaks of JSON, and not of Go's types.
func Decode[Arguments any](data json.RawMessage) (Arguments, error) {
	var arguments Arguments
	if data == nil {
		return arguments, nil
	}
	err := json.Unmarshal(data, &arguments)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		err = fmt.Errorf("%s must be %s", cmp.Or(mismatch.Field, "the arguments"), describe(mismatch.Type))
	}
	return arguments, err
}

func describe(wanted reflect.Type) string {
	if wanted == reflect.TypeFor[json.Number]() { // which is a string only in Go
		return "a number"
	}
	switch wanted.Kind() {
	case reflect.String:
		return "a string"
	case reflect.Bool:
		return "true or false"
	case reflect.Int:
		return "a whole number"
	case reflect.Slice:
		return "a list"
	default:
		return "an object"
	}
}
