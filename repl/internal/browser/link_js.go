package browser

import (
	"encoding/json"
	"syscall/js"
)

// A workerLink talks to the page through the port that cmd/playground/web/worker.js sets up.
type workerLink struct {
	port    js.Value
	arrived chan string // a JSON array of requests
	deliver js.Func     // which the port calls with that
}

// NewWorkerLink is the Link of a program that runs in the playground's Worker.
func NewWorkerLink() Link {
	link := &workerLink{port: js.Global().Get("apsreplPort"), arrived: make(chan string, 1)}
	link.deliver = js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		link.arrived <- arguments[0].String()
		return nil
	})
	return link
}

func (l *workerLink) Send(reply Reply) {
	data, err := json.Marshal(reply)
	if err != nil {
		panic(err)
	}
	l.port.Call("send", string(data))
}

func (l *workerLink) Receive() []Request { return l.ask("receive") }

func (l *workerLink) Poll() []Request { return l.ask("poll") }

// ask blocks the only goroutine, which is what gives the Worker its turn to take messages.
func (l *workerLink) ask(method string) []Request {
	l.port.Call(method, l.deliver)
	var requests []Request
	err := json.Unmarshal([]byte(<-l.arrived), &requests)
	if err != nil {
		panic(err)
	}
	return requests
}
