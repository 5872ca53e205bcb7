package dap

import (
	"fmt"
	"strings"
	"testing"
)

func TestAnEndlessHeaderIsGivenUp(t *testing.T) {
	const threads = `{"seq": 1, "type": "request", "command": "threads"}`
	endless := "Content-Length: " + strings.Repeat("9", 10<<20)
	sent := fmt.Sprintf("%sContent-Length: %d\r\n\r\n%s", endless, len(threads), threads)
	inbox := make(chan *request, 3)
	readRequests(t.Context(), strings.NewReader(sent), inbox)
	first, second := <-inbox, <-inbox
	if first.malformed == nil || second == nil || second.Command != "threads" {
		t.Errorf("the requests are %+v and %+v", first.Request, second)
	}
}
