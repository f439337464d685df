package midi

// mostTunings gives each channel room for one of its own.
const mostTunings = 16

// Master is what system messages have said to a whole device. Its zero value is at rest.
type Master struct {
	// The values of the orders from MasterVolume on, less those at rest.
	levels [len(masterRests)]int32
	// octaves has each channel's offset for each pitch class, in steps.
	octaves [16][12]int32
	// The first tuningCount tunings are in use, and the latest to change is the last.
	tunings     [mostTunings]tuning
	tuningCount int
}

var masterRests = [...]int32{WideTop, WideCentre, WideCentre, WideCentre}

type tuning struct {
	number uint16
	// pitches are in steps above key 0, plus one. 0 leaves a key to the instrument's own tuning.
	pitches [128]int32
}

func (m *Master) level(kind OrderKind) int {
	return int(m.levels[kind-MasterVolume] + masterRests[kind-MasterVolume])
}

// Volume runs from 0 to 1, like a fader's position.
func (m *Master) Volume() float64 { return float64(m.level(MasterVolume)) / WideTop }

// Balance runs from -1 to 1.
func (m *Master) Balance() float64 { return Bipolar(m.level(MasterBalance), WideCentre) }

// Transposition is in semitones.
func (m *Master) Transposition() float64 {
	return float64(m.level(MasterFineTuning)-WideCentre)/WideCentre + float64(m.level(MasterCoarseTuning)>>7-Centre)
}

// Retuned reports whether any tuning message is in force.
func (m *Master) Retuned() bool { return m.tuningCount > 0 || m.octaves != [16][12]int32{} }

func (m *Master) obey(order Order) {
	switch order.Kind {
	case MasterVolume, MasterBalance, MasterFineTuning, MasterCoarseTuning:
		m.levels[order.Kind-MasterVolume] = order.Value&WideTop - masterRests[order.Kind-MasterVolume]
	case KeyTuning:
		m.edit(order.Target).pitches[order.Key%128] = order.Value + 1
	case ScaleTuning:
		edited := m.edit(order.Target)
		for key := int32(order.Key); key < 128; key += 12 {
			edited.pitches[key] = max(0, key*StepsPerSemitone+order.Value) + 1
		}
	case OctaveTuning:
		for channel := range Channels(order.Target).Each {
			m.octaves[channel][order.Key%12] = order.Value
		}
	default:
	}
}

func (m *Master) forget(aspects Aspects) {
	const firstPitch = MasterFineTuning - MasterVolume
	if aspects&MasterLevel != 0 {
		clear(m.levels[:firstPitch])
	}
	if aspects&MasterTransposition != 0 {
		clear(m.levels[firstPitch:])
	}
	if aspects&Tunings != 0 {
		clear(m.octaves[:])
		clear(m.tunings[:m.tuningCount])
		m.tuningCount = 0
	}
}

func (m *Master) find(number uint16) (index int, found bool) {
	for i := range m.tuningCount {
		if m.tunings[i].number == number {
			return i, true
		}
	}
	return 0, false
}

// edit makes a tuning the latest. If there is no room, the one that has gone longest unchanged gives way.
func (m *Master) edit(number uint16) *tuning {
	edited := tuning{number: number}
	index, found := m.find(number)
	if found {
		edited = m.tunings[index]
	} else if m.tuningCount < mostTunings {
		index = m.tuningCount
		m.tuningCount++
	}
	copy(m.tunings[index:], m.tunings[index+1:m.tuningCount])
	m.tunings[m.tuningCount-1] = edited
	return &m.tunings[m.tuningCount-1]
}

// KeyPitch returns the fractional key number at which a tuning message has put a key.
// A channel that has selected no tuning follows the latest, which is what most senders count on.
func (d *Device) KeyPitch(channel, key uint8) (pitch float64, tuned bool) {
	m, c := &d.Master, &d.Channels[channel]
	if manager, _ := d.Zones.Master(channel); !c.registers[TuningProgram].set {
		c = &d.Channels[manager]
	}
	index, found := m.tuningCount-1, m.tuningCount > 0
	if program, selected := c.Register(TuningProgram); selected {
		index, found = m.find(uint16(Pair{c.registers[TuningBank].value.Coarse, program.Coarse}.Value()))
	}
	if !found || m.tunings[index].pitches[key] == 0 {
		return 0, false
	}
	return float64(m.tunings[index].pitches[key]-1) / StepsPerSemitone, true
}

// OctaveOffset returns the semitones by which a channel's scale tuning moves a key.
func (m *Master) OctaveOffset(channel, key uint8) float64 {
	return float64(m.octaves[channel][key%12]) / StepsPerSemitone
}

// Retunes reports whether an order moves a key that is sounding.
func (o Order) Retunes(key uint8) bool {
	return o.Now && (o.Kind == KeyTuning && key == o.Key || o.Kind > KeyTuning && key%12 == o.Key)
}
