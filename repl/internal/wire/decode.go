package wire

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
)

// Decode reads the arguments of a request, which may have none. Its error speaks of JSON, and not of Go's types.
func Decode[Arguments any](data json.RawMessage) (Arguments, error) {
	var arguments Arguments
	if data == nil {
		return arguments, nil
	}
	err := json.Unmarshal(data, &arguments)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		err = fmt.Errorf("%s cannot be this %s", cmp.Or(mismatch.Field, "the arguments"), mismatch.Value)
	}
	return arguments, err
}
