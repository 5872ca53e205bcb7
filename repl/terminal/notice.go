package terminal

// A notice tells one goroutine that something has happened in another, once however often it has.
type notice chan struct{}

func newNotice() notice { return make(notice, 1) }

func (n notice) send() {
	select {
	case n <- struct{}{}:
	default:
	}
}

// take removes what waits in a channel, and says whether there was anything.
func take[T any](channel <-chan T) bool {
	select {
	case <-channel:
		return true
	default:
		return false
	}
}
