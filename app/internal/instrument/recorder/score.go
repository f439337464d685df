package recorder

import (
	"cmp"
	"os"
	"slices"

	"morendo/app/internal/audio/chase"
	"morendo/app/internal/audio/tape"
	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/format/smf"
	"morendo/app/internal/format/tomltext"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/tempo"
	"morendo/dsp/synth"
	"morendo/internal/midi"
)

// programPort is the file's port for changes of scene, where no MPE zone can swallow them.
const programPort = midi.Devices - 1

var latch = paramtext.MustLookup("arp.latch")

// state is where some marks have left the engine.
type state struct {
	ports  [2]chase.State
	beat   synth.Beat
	beatAt ticks
	cast   uint64
}

func (s *state) follow(m *mark) {
	switch m.Kind {
	case tape.Event:
		s.ports[m.Event.Port].Follow(m.Event)
	case tape.Beat:
		s.beat, s.beatAt = m.Beat, m.at
	case tape.Scene:
		s.cast = m.Cast
	case tape.Panic:
		s.ports[0].Panic()
		s.ports[1].Panic()
	case tape.PortReset:
		s.ports[m.Event.Port].Rest()
	}
}

// score writes marks as a MIDI file, and beside it the sound, or the set list if there was more than one.
type score struct {
	*state
	memory     *Memory
	stem       string
	file       *os.File
	out        *smf.Writer
	start, now ticks
	// seats has the port and device that each of the file's ports stands for.
	seats [][2]uint8
	used  midi.Used

	// casts has that of each of the list's scenes. The file has selected the one at playing, for chosenCast.
	list        setlist.List
	casts       []uint64
	playing     int
	chosenCast  uint64
	soundPath   string
	savedScenes int
}

// newScore takes over the state, and begins with what brings an engine there.
func newScore(stem string, from *state, start ticks, memory *Memory) (*score, error) {
	file, err := os.Create(stem + midiExtension)
	if err != nil {
		return nil, err
	}
	beat := cmp.Or(from.beat, synth.Beat{BPM: tempo.Info.Default})
	beat.Position += (start - from.beatAt).seconds() * beat.BPM / 60
	s := &score{state: from, memory: memory, stem: stem, file: file, out: smf.NewWriter(file, beat.BPM), start: start, now: start}
	s.out.Beat(0, midi.Beat(beat))
	for port := range s.ports {
		s.ports[port].Controllers(s.sender(port))
		s.ports[port].Notes(s.sender(port))
	}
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
		// Otherwise a scene counts from its first note, so that browsing leaves no trace.
		if len(s.casts) > 0 && slices.ContainsFunc(s.list.Scenes[s.playing].Parts, func(p setlist.Part) bool { return p.Patch.Get(latch) == 1 }) {
			s.selectScene(m.Cast)
		}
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
	m, seat := midi.Message(event), [2]uint8{event.Port, event.Device}
	if m.Kind() == midi.ProgramChange { // a song's own chose no sound
		return
	}
	if m.Strikes() {
		s.selectScene(s.cast)
	}
	if !slices.Contains(s.seats, seat) {
		s.seats = append(s.seats, seat)
	}
	if m.Device = uint8(slices.Index(s.seats, seat) % programPort); m.Status != midi.SystemStatus {
		s.used.Add(m)
	}
	s.out.Message(s.seconds(), m)
}

func (s *score) selectScene(cast uint64) {
	if cast == s.chosenCast {
		return
	}
	s.chosenCast = cast
	index := slices.Index(s.casts, cast)
	if index < 0 {
		scene := s.memory.scene(cast)
		if index = len(s.casts); scene == nil || index == setlist.MaxScenes {
			return
		}
		s.casts, s.list.Scenes = append(s.casts, cast), append(s.list.Scenes, scene)
	}
	if index == s.playing {
		return
	}
	s.refreshScene(s.playing)
	s.playing = index
	for _, m := range [...]midi.Message{midi.CC(0, midi.BankSelect, uint8(index/128)), {Status: midi.ProgramChange, Data1: uint8(index % 128)}} {
		m.Device = programPort
		s.out.Message(s.seconds(), m)
	}
}

func (s *score) refreshScene(index int) {
	s.list.Scenes[index] = cmp.Or(s.memory.scene(s.casts[index]), s.list.Scenes[index])
}

// flush leaves files that open even if the process is killed.
func (s *score) flush(now ticks) error {
	err := s.out.Flush((now - s.start).seconds())
	if err == nil && s.savedScenes != len(s.casts) {
		err = s.saveSound()
	}
	return err
}

func (s *score) saveSound() error {
	s.refreshScene(s.playing)
	s.savedScenes, s.list.Name = len(s.casts), tomltext.NameOf(s.stem+midiExtension)
	earlier, sound := s.soundPath, s.list.Scenes[0].Parts[0].Sound()
	if len(s.casts) == 1 && s.list.Scenes[0].Plain() {
		s.soundPath = s.stem + patchfile.Extension
		return s.replace(earlier, sound.Encode())
	}
	s.soundPath = s.stem + setlist.Extension
	return s.replace(earlier, s.list.Encode())
}

func (s *score) replace(earlier string, data []byte) error {
	err := store.Write(s.soundPath, data)
	if err == nil && earlier != "" && earlier != s.soundPath {
		err = os.Remove(earlier)
	}
	return err
}

func (s *score) close(end ticks) error {
	s.now, s.savedScenes = max(s.now, end), 0
	s.liftKeys()
	if s.toEveryChannel(midi.Sustain, midi.Sostenuto); len(s.casts) == 0 {
		s.selectScene(s.cast)
	}
	return cmp.Or(s.flush(s.now), s.file.Sync(), s.file.Close())
}

func (s *score) paths() []string {
	return slices.DeleteFunc([]string{s.file.Name(), s.soundPath}, func(path string) bool { return path == "" })
}
