package machine

const maxLineBytes = 64 << 20

var errTooLongLine = limitError{message: "this value would print as more than 64 MiB, the limit for a line"}

// print adds v to ω. A line that no one will read is only counted.
func (m *Machine) print(v Value) error {
	kept := m.printed < m.config.Keep
	wanted := kept || m.config.Print != nil
	if m.replaying || !wanted {
		m.printed++
		return nil
	}
	line, whole := Printed(v, maxLineBytes)
	if !whole {
		return errTooLongLine
	}
	m.work += int64(len(line))
	if kept {
		if err := m.keep(line); err != nil {
			return err
		}
	}
	m.printed++
	if m.config.Print != nil {
		m.config.Print(line)
	}
	return nil
}

// keep stores the next line of ω, in place of those of a future that was forgotten.
func (m *Machine) keep(line string) error {
	size := lineSize + int64(len(line))
	if err := m.charge(size); err != nil {
		return err
	}
	m.output = append(m.output[:m.printed], line)
	m.outputBytes += size
	return nil
}
