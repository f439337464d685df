package recorder

import (
	"cmp"
	"os"
	"slices"

	"morendo/app/internal/audio/chase"
	"morendo/app/internal/audio/tape"
	"morendo/app/internal/automation"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/format/smf"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// programPort is the file's port for changes of scene, where no MPE zone can swallow them.
const programPort = midi.Devices - 1

// score writes marks as a MIDI file, and their scenes beside it.
type score struct {
	*state
	programs   programs
	tuning     []midi.Order
	file       *os.File
	out        *smf.Writer
	start, now ticks
	filePorts  []*filePort
	used       midi.Used
}

// newScore takes over the state, and begins with what brings an engine there. The file has a lead of silence before that.
func newScore(stem string, from *state, start, lead ticks, memory *Memory) (*score, error) {
	file, err := os.OpenFile(stem+midiExtension, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, err
	}
	beat := from.beatAfter(start - lead)
	s := &score{state: from, programs: newPrograms(stem, memory), tuning: tuningOrders(new(memory.tuned())), file: file, out: smf.NewWriter(file, beat.BPM), start: start - lead, now: start}
	s.out.Beat(0, midi.Beat(beat))
	if !latches(s.movedScene()) {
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
		s.selectScene(m.Scene, s.programs.memory.scene(m.Scene))
	case tape.Move:
		s.writeMove(m.Move)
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
		s.filePorts[m.Device].write(s.seconds(), m)
	}
}

func (s *score) writeEvent(event synth.Event) {
	m := midi.Message(event)
	if m.Kind() == midi.ProgramChange { // a song's own chose no sound
		return
	}
	if m.Strikes() && len(s.programs.numbers) == 0 {
		s.openScene()
	}
	port := s.filePort(m.Port, m.Device)
	if port.write(s.seconds(), m); m.Status != midi.SystemStatus {
		m.Device = port.number
		s.used.Add(m)
	}
}

// filePort returns the one for a device of the engine's, in the order in which they first speak.
func (s *score) filePort(port, device uint8) *filePort {
	index := slices.IndexFunc(s.filePorts, func(p *filePort) bool { return p.port == port && p.device == device })
	if index < 0 {
		index = len(s.filePorts)
		s.filePorts = append(s.filePorts, &filePort{out: s.out, number: uint8(index % programPort), port: port, device: device, tuning: s.tuning})
	}
	return s.filePorts[index]
}

// movedScene returns a copy of the present scene, with its moves applied. It is nil if the memory has forgotten it.
func (s *score) movedScene() *setlist.Scene {
	scene := s.programs.memory.scene(s.scene)
	if scene != nil {
		s.makeMoves(scene)
	}
	return scene
}

// openScene selects the scene for the take's first note. If moves have changed it, it gets the number 0, which no stored scene has.
func (s *score) openScene() {
	number := s.scene
	if len(s.moves) > 0 {
		number = 0
	}
	s.selectScene(number, s.movedScene())
}

func (s *score) writeMove(m automation.Move) {
	if len(s.programs.numbers) > 0 {
		s.programs.moved = true
		s.out.Move(programPort, midi.Move{Seconds: s.seconds(), Scene: s.programs.playing, Part: int(m.Part), ID: m.Param.Info().ID, From: m.From, To: m.To})
	}
}

func (s *score) selectScene(number uint64, scene *setlist.Scene) {
	if !s.programs.play(number, scene) {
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
	for _, port := range s.filePorts {
		port.writeOrders(s.seconds())
	}
	s.liftKeys()
	s.toEveryChannel(midi.Sustain, midi.Sostenuto)
	return cmp.Or(s.out.Flush(s.seconds()), s.programs.save(), s.file.Sync(), s.file.Close())
}

func (s *score) paths() []string {
	return slices.DeleteFunc([]string{s.file.Name(), s.programs.patchFile.path, s.programs.setFile.path}, func(path string) bool { return path == "" })
}
