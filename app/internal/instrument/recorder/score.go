package recorder

import (
	"cmp"
	"math"
	"os"
	"slices"

	"morendo/app/internal/audio/chase"
	"morendo/app/internal/audio/tape"
	"morendo/app/internal/format/smf"
	"morendo/app/internal/tempo"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// programPort is the file's port for changes of scene, where no MPE zone can swallow them.
const programPort = midi.Devices - 1

// score writes marks as a MIDI file, and their scenes beside it.
type score struct {
	*state
	programs   programs
	tuning     synth.Tuning
	file       *os.File
	out        *smf.Writer
	start, now ticks
	// seats has the port and device that each of the file's ports stands for.
	seats []seat
	used  midi.Used
}

type seat struct {
	port, device uint8
	tuned        bool
}

// newScore takes over the state, and begins with what brings an engine there.
func newScore(stem string, from *state, start ticks, memory *Memory) (*score, error) {
	file, err := os.OpenFile(stem+midiExtension, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, err
	}
	beat := cmp.Or(from.beat, synth.Beat{BPM: tempo.Info.Default})
	beat.Position += (start - from.beatAt).seconds() * beat.BPM / 60
	s := &score{state: from, programs: newPrograms(stem, memory), tuning: memory.tuned(), file: file, out: smf.NewWriter(file, beat.BPM), start: start, now: start}
	s.out.Beat(0, midi.Beat(beat))
	if !latches(memory.scene(s.scene)) {
		s.chord = chord{}
	}
	for port := range s.ports {
		s.ports[port].Controllers(s.sender(port))
	}
	s.chord.risen(true, s.writeEvent)
	for port := range s.ports {
		s.ports[port].Notes(s.sender(port))
	}
	s.chord.risen(false, s.writeEvent)
	return s, nil
}

func (s *score) seconds() float64 { return (s.now - s.start).seconds() }

func (s *score) add(m *mark) {
	switch s.now = max(s.now, m.at); m.Kind {
	case tape.Event:
		s.writeEvent(m.Event)
	case tape.Beat:
		s.out.Beat(s.seconds(), midi.Beat(m.Beat))
	case tape.Scene:
		s.selectScene(m.Scene)
	case tape.Panic:
		s.toEveryChannel(midi.AllSoundOff, midi.ResetControllers)
		s.liftKeys()
	case tape.PortReset:
		s.ports[m.Event.Port].LiftKeys(s.sender(int(m.Event.Port)))
		s.ports[m.Event.Port].Reset(s.sender(int(m.Event.Port)))
	}
	s.follow(m)
}

func (s *score) sender(port int) chase.Sender {
	return func(event synth.Event) {
		event.Port = uint8(port)
		s.writeEvent(event)
	}
}

// liftKeys is for other readers, which want an end to each note.
func (s *score) liftKeys() {
	for port := range s.ports {
		s.ports[port].LiftKeys(s.sender(port))
	}
}

func (s *score) toEveryChannel(controllers ...uint8) {
	for m := range s.used.Zero(midi.AllChannels, controllers...) {
		s.out.Message(s.seconds(), m)
	}
}

func (s *score) writeEvent(event synth.Event) {
	m := midi.Message(event)
	if m.Kind() == midi.ProgramChange { // a song's own chose no sound
		return
	}
	if m.Strikes() && len(s.programs.numbers) == 0 {
		s.selectScene(s.scene)
	}
	index := slices.IndexFunc(s.seats, func(other seat) bool { return other.port == m.Port && other.device == m.Device })
	if index < 0 {
		index, s.seats = len(s.seats), append(s.seats, seat{port: m.Port, device: m.Device})
	}
	m.Device = uint8(index % programPort)
	switch order, seat := m.Order(), &s.seats[index]; {
	case order.Kind == midi.Reset || order.Kind == midi.Forget && midi.Aspects(order.Value)&midi.Tunings != 0:
		seat.tuned = false
	case !seat.tuned && (m.Strikes() || order.Kind >= midi.KeyTuning):
		seat.tuned = true
		s.writeTuning(m.Device)
	}
	if m.Status != midi.SystemStatus {
		s.used.Add(m)
	}
	s.out.Message(s.seconds(), m)
}

// writeTuning gives a port that of the settings, as if it had been sent.
func (s *score) writeTuning(device uint8) {
	for key, usualHz := range synth.EqualTemperament() {
		if pitch := float64(key) + 12*math.Log2(s.tuning[key]/usualHz); s.tuning[key] != usualHz && pitch >= 0 && pitch < 128 {
			m := midi.Order{Kind: midi.KeyTuning, Key: uint8(key), Value: int32(math.Round(pitch * midi.StepsPerSemitone))}.Message()
			m.Device = device
			s.out.Message(s.seconds(), m)
		}
	}
}

func (s *score) selectScene(number uint64) {
	if !s.programs.play(number) {
		return
	}
	index := s.programs.playing
	for _, m := range [...]midi.Message{midi.CC(0, midi.BankSelect, uint8(index/128)), {Status: midi.ProgramChange, Data1: uint8(index % 128)}} {
		m.Device = programPort
		s.out.Message(s.seconds(), m)
	}
}

// flush leaves files that open even if the process is killed.
func (s *score) flush(now ticks) error {
	err := s.out.Flush((now - s.start).seconds())
	if err == nil && s.programs.saved != len(s.programs.numbers) {
		err = s.programs.save()
	}
	return err
}

func (s *score) close(end ticks) error {
	s.now = max(s.now, end)
	s.liftKeys()
	s.toEveryChannel(midi.Sustain, midi.Sostenuto)
	return cmp.Or(s.out.Flush(s.seconds()), s.programs.save(), s.file.Sync(), s.file.Close())
}

func (s *score) paths() []string {
	return slices.DeleteFunc([]string{s.file.Name(), s.programs.patchFile.path, s.programs.setFile.path}, func(path string) bool { return path == "" })
}
