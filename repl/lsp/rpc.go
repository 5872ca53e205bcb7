package lsp

import (
	"encoding/json"
	"errors"
	"fmt"

	"apsrepl/repl/wire"
)

// JSON-RPC, as far as a server that asks nothing needs it. The usual
// library closes the connection at a malformed message, which must get a reply.

const rpcVersion = "2.0"

// The codes of errors.
const (
	parseError           = -32700
	invalidRequest       = -32600
	methodNotFound       = -32601
	invalidParams        = -32602
	internalError        = -32603
	serverNotInitialized = -32002
)

// null is the type of what JSON writes as null.
type null *struct{}

// A call is a request from the editor or, if it has no ID, a notification.
type call struct {
	ID     json.RawMessage `json:"id"` // a number or a string
	Method string          `json:"method"`
	Params json.RawMessage `json:"params"`
}

func (c call) isRequest() bool { return c.ID != nil }

// An rpcError is an error with its code.
type rpcError struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func (e rpcError) Error() string { return e.Message }

func failure(code int, message string) error { return rpcError{Code: code, Message: message} }

// decode gives the ID even with an error, if it can be read.
func decode(message wire.Message) (call, error) {
	var c call
	if message.Refusal != nil {
		return c, failure(invalidRequest, message.Refusal.Error())
	}
	err := json.Unmarshal(message.Content, &c)
	if _, isNoJSON := errors.AsType[*json.SyntaxError](err); isNoJSON {
		return c, failure(parseError, "the message is not JSON: "+err.Error())
	}
	if err != nil || c.Method == "" {
		return c, failure(invalidRequest, "the message must be an object that names a method")
	}
	return c, nil
}

func decodeParams[Params any](c call) (Params, error) {
	params, err := wire.Decode[Params](c.Params)
	if err != nil {
		return params, failure(invalidParams, fmt.Sprintf("%s: %v", c.Method, err))
	}
	return params, nil
}

// A client is the editor, to which messages can be sent.
type client struct{ out *wire.Writer }

type response struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id"`
}

type success[Result any] struct {
	response
	Result Result `json:"result"`
}

type refusal struct {
	response
	Error rpcError `json:"error"`
}

type notification[Params any] struct {
	Version string `json:"jsonrpc"`
	Method  string `json:"method"`
	Params  Params `json:"params"`
}

// reply gives the parameters of a request to method, and sends its result unless there is an error.
func reply[Params, Result any](to client, request call, method func(Params) (Result, error)) error {
	params, err := decodeParams[Params](request)
	if err != nil {
		return err
	}
	result, err := method(params)
	if err != nil {
		return err
	}
	send(to, success[Result]{response: response{Version: rpcVersion, ID: request.ID}, Result: result})
	return nil
}

// obey gives the parameters of a notification to method.
func obey[Params any](notice call, method func(Params) error) error {
	params, err := decodeParams[Params](notice)
	if err != nil {
		return err
	}
	return method(params)
}

// refuse answers a request with an error. A nil id is for one that could not be read.
func (c client) refuse(id json.RawMessage, err error) {
	coded, hasCode := errors.AsType[rpcError](err)
	if !hasCode {
		coded = rpcError{Code: internalError, Message: err.Error()}
	}
	send(c, refusal{response: response{Version: rpcVersion, ID: id}, Error: coded})
}

func notify[Params any](to client, method string, params Params) {
	send(to, notification[Params]{Version: rpcVersion, Method: method, Params: params})
}

func send[Message any](to client, message Message) {
	to.out.Send(func() ([]byte, error) { return json.Marshal(message) })
}
