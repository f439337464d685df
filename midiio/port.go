package midiio

import (
	"slices"
	"sync"

	"morendo/internal/midi"
	"morendo/internal/midiwire"
)

// sensingPolls of silence are at least the 300 ms after which Active Sensing means a pulled cable.
const sensingPolls = 3

// port passes a connection's bytes to an Input until it is closed.
type port struct {
	name       string
	connection connection
	mutex      sync.Mutex
	parser     midiwire.Parser
	input      Input
	// patience counts down the polls of a device that sends Active Sensing. Any byte renews it.
	patience int
}

func (p *port) receive(message []byte) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.patience > 0 || slices.Contains(message, midi.ActiveSensing) {
		p.patience = sensingPolls
	}
	if p.input != nil {
		p.parser.Parse(message, p.input)
	}
}

func (p *port) fellSilent() bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	last := p.patience == 1
	p.patience = max(0, p.patience-1)
	return last
}

// interrupt reports whether the input could be told that messages were lost.
func (p *port) interrupt() bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return midiwire.Interrupt(p.input)
}

func (p *port) passTo(next Input) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.input.Close()
	p.input = next
}

func (p *port) close() {
	if p.passTo(nil); p.connection != nil {
		p.connection.close()
	}
}
