package browser

import (
	"encoding/json"
	"syscall/js"
)

// A workerPort talks to the page through the object that cmd/playground/web/worker.js sets up.
type workerPort struct {
	object  js.Value
	arrived chan string // a JSON array of requests
	deliver js.Func     // which the object calls with that
}

// NewWorkerPort is the Port of a program that runs in the playground's Worker.
func NewWorkerPort() Port {
	port := &workerPort{object: js.Global().Get("apsreplPort"), arrived: make(chan string, 1)}
	port.deliver = js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		port.arrived <- arguments[0].String()
		return nil
	})
	return port
}

func (p *workerPort) Send(reply Reply) { p.object.Call("send", string(encode(reply))) }

func (p *workerPort) Receive() []Request { return p.ask("receive") }

func (p *workerPort) Poll() []Request { return p.ask("poll") }

// ask blocks the only goroutine, which is what gives the Worker its turn to take messages.
func (p *workerPort) ask(method string) []Request {
	p.object.Call(method, p.deliver)
	var requests []Request
	err := json.Unmarshal([]byte(<-p.arrived), &requests)
	if err != nil {
		panic(err)
	}
	return requests
}
