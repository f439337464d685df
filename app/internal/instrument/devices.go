package instrument

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"morendo/app/internal/audio"
	"morendo/app/internal/audio/device"
	"morendo/midiio"
)

// Audio says where the sound goes.
func (i *Instrument) Audio() audio.Status { return i.link.Status() }

// AudioTrouble puts a status's trouble, if it has any, in plain words.
func AudioTrouble(status audio.Status) string {
	switch {
	case status.Trouble != "" && status.SampleRate != 0:
		return status.Trouble + ": nothing can be heard until an output is ready"
	case status.Trouble != "":
		return status.Trouble + ": reconnecting"
	case status.Missing != "":
		return fmt.Sprintf("%s is not available: playing on %s until it is", status.Missing, status.Output.Label())
	default:
		return ""
	}
}

// AudioFormat gives a status's rate and latency.
func AudioFormat(status audio.Status) string {
	return fmt.Sprintf("%g kHz · %.1f ms", float64(status.SampleRate)/1000, 1000*status.LatencySeconds)
}

// Outputs takes a moment to list the audio outputs.
func (i *Instrument) Outputs(ctx context.Context) ([]device.Output, error) {
	outputs, err := audio.Outputs(ctx, i.options.Launch)
	// The one that we hold may be too busy to be listed.
	if own := i.Audio().Output; own.Name != "" && !slices.ContainsFunc(outputs, func(o device.Output) bool { return o.Host == own.Host && o.Name == own.Name }) {
		outputs = append(outputs, own)
		device.Distinguish(outputs)
	}
	return outputs, err
}

func (i *Instrument) request() device.Request {
	a, named := i.settings.Audio, i.options.Output
	return device.Request{Name: cmp.Or(named, a.Output), Stored: named == "", Fallback: named == "", SampleRate: a.SampleRate, BufferFrames: a.BufferFrames}
}

// Inputs describes where MIDI comes from. Do not modify its lists.
type Inputs struct {
	// Ports are those that --midi allows, and Heard those of them that are switched on.
	Ports, Heard []string
	Raw, Trouble string
	// Received counts messages, and Revision the changes to the rest.
	Received, Revision int64
}

// Inputs returns the present ones.
func (i *Instrument) Inputs() Inputs {
	received := i.merger.Received()
	i.mutex.Lock()
	defer i.mutex.Unlock()
	i.inputs.Received = received
	return i.inputs
}

func (i *Instrument) listHeard() {
	i.inputs.Revision++
	i.inputs.Heard = slices.DeleteFunc(slices.Clone(i.inputs.Ports), func(name string) bool { return slices.Contains(i.settings.MIDI.Ignored, name) })
}

type portListener struct{ *Instrument }

func (l portListener) allows(name string) bool {
	return l.options.OnlyInputs == nil || slices.ContainsFunc(l.options.OnlyInputs, func(part string) bool {
		return strings.Contains(strings.ToLower(name), strings.ToLower(part))
	})
}

func (l portListener) Wants(name string) bool {
	return l.allows(name) && !slices.Contains(l.Settings().MIDI.Ignored, name)
}

// Drops frees an input that is switched off: on Windows no other program can have it while we do.
func (l portListener) Drops(name string) bool { return !l.Wants(name) }

func (l portListener) Connect(name string) midiio.Input {
	if name == midiio.VirtualPort {
		return l.merger.Software()
	}
	return l.merger.Device(name)
}

func (l portListener) Report(names []string, trouble error) {
	l.mutex.Lock()
	l.inputs.Ports, l.inputs.Trouble = slices.DeleteFunc(names, func(name string) bool { return !l.allows(name) }), ""
	l.listHeard()
	line := "MIDI inputs: " + cmp.Or(strings.Join(l.inputs.Heard, ", "), "none yet")
	if trouble != nil {
		line, l.inputs.Trouble = trouble.Error(), trouble.Error()
	}
	l.mutex.Unlock()
	if trouble == nil || l.options.RawMIDI == "" {
		l.notices.log(line)
	}
}
