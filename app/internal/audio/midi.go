package audio

import (
	"morendo/internal/midiwire"
	"morendo/midiio"
)

// ListenToMIDI has connect called for each audio process that hears MIDI, as JACK's does.
func (l *Link) ListenToMIDI(connect func() midiio.Input) { l.connectMIDI.Store(&connect) }

// processInput is the MIDI input of one audio process.
type processInput struct {
	parser midiwire.Parser
	input  midiio.Input
}

func (p *processInput) receive(bytes []byte, connect *func() midiio.Input) {
	if connect == nil {
		return
	}
	if p.input == nil {
		p.input = (*connect)()
	}
	if len(bytes) == 0 {
		midiwire.Interrupt(p.input)
	} else {
		p.parser.Parse(bytes, p.input)
	}
}

func (p *processInput) close() {
	if p.input != nil {
		p.input.Close()
	}
}
