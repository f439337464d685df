package main

import (
	"bytes"
	"image"
	"image/draw"
	"image/png"
	"log"
	"os"
	"path/filepath"
	"syscall"
	"time"

	"morendo/internal/testkit/rig"
)

// Places to click, in the pixels of the default window at a scale of 2.
const (
	filterTab   = "at 1884 356"
	playTab     = "at 2416 356"
	modWheelTag = "at 356 1030"
	cutoffKnob  = "at 1762 902"
	midiTab     = "at 1850 250"
	mappingsTab = "at 1990 250"
	pointerAway = "mousemove 0 0"
)

// Areas to crop to, in the same pixels.
var (
	rightSide     = image.Rect(1650, 128, 2510, 1004)
	envelopePanel = image.Rect(10, 128, 1654, 1004)
	pagePanel     = image.Rect(1650, 300, 2510, 1004)
	midiOptions   = image.Rect(1650, 128, 2510, 590)
)

// studio runs the real window, and takes the manual's pictures of it.
type studio struct {
	*rig.Rig
	folder  string
	morendo *rig.Process
}

func screenshots() {
	checkout, _ := filepath.Abs(".")
	s := &studio{
		Rig:    rig.New(filepath.Join(checkout, "morendo"), func(err error) { log.Fatal(err) }),
		folder: filepath.Join(checkout, "docs", "images"),
	}
	defer s.Close()
	s.JACK(48000, 512)
	s.Display(2)
	s.shootWindow()
	s.shootSheets()
	s.shootEditing()
	s.shootGig()
}

// restart opens a new window that remembers nothing of the last.
func (s *studio) restart(args ...string) {
	if s.morendo != nil {
		s.Check(s.morendo.Stop(syscall.SIGTERM))
	}
	s.Check(os.RemoveAll(s.Path(".config/morendo")))
	s.Settings(mappings)
	s.morendo = s.Window(args...)
}

// shoot saves a picture of the whole window, and returns its path.
func (s *studio) shoot(name string) string {
	path := filepath.Join(s.folder, name+".png")
	s.Screenshot(path)
	return path
}

// shootArea saves a picture of one area, once the window has come to rest.
func (s *studio) shootArea(name string, area image.Rectangle) {
	s.Do(pointerAway, "sleep 1")
	path := s.shoot(name)
	data, err := os.ReadFile(path)
	s.Check(err)
	whole, err := png.Decode(bytes.NewReader(data))
	s.Check(err)
	cropped := image.NewRGBA(area)
	draw.Draw(cropped, area, whole, area.Min, draw.Src)
	var file bytes.Buffer
	s.Check(png.Encode(&file, cropped))
	s.Check(os.WriteFile(path, file.Bytes(), 0o644))
}

// shootWindow staggers a chord, so that each stage of the envelope has a note in it.
func (s *studio) shootWindow() {
	s.restart("--preset", "Saw Horizon", "--set", "macro3.value=0.1", "--set", "amp.sustain=0.6", "--set", "amp.attack=0.9", "--set", "amp.decay=1.6", "--set", "amp.release=2.5")
	s.Do(filterTab, "click 1", pointerAway)
	for _, key := range []byte{48, 55, 60, 64, 67, 71, 74} {
		if s.MIDI(0x90, key, 100); key == 71 {
			s.MIDI(0x80, 55, 0)
		}
		time.Sleep(480 * time.Millisecond)
	}
	s.shoot("window")
}

func (s *studio) shootSheets() {
	s.restart("--preset", "Glass Tines")
	s.Do("key ctrl+comma", "sleep 1", midiTab, "click 1")
	s.shootArea("midi", midiOptions)
	s.Do(mappingsTab, "click 1")
	s.shootArea("mappings", rightSide)
	s.Do("key ctrl+b")
	s.shootArea("browser", rightSide)

	s.restart("--preset", "Stairway Pluck")
	s.Do(playTab, "click 1")
	s.shootArea("arpeggio", rightSide)
}

// shootEditing follows the guide's steps for a swell and for a route.
func (s *studio) shootEditing() {
	s.restart("--preset", "Init", "--set", "amp.attack=2", "--set", "amp.sustain=1", "--set", "amp.release=3", "--set", "amp.curve=0", "--set", "filter.cutoff=500")
	s.shootArea("swell", envelopePanel)
	s.Do(filterTab, "click 1", modWheelTag, "mousedown 1", "at 900 980", cutoffKnob, "mouseup 1")
	s.MIDI(0xB0, 1, 80, 0x90, 60, 100)
	time.Sleep(2 * time.Second)
	s.shootArea("route", pagePanel)
}

func (s *studio) shootGig() {
	s.Write("friday.morendo-set", friday)
	s.restart("friday.morendo-set")
	s.Do("key ctrl+g", "sleep 1")
	s.shoot("parts")
	s.Do("key ctrl+t", "sleep 1")
	s.shoot("set")
	s.Do("key F11")
	s.MIDI(0x90, 40, 100, 64, 100, 67, 100, 71, 100, 0xB0, 22, 20)
	time.Sleep(3 * time.Second)
	s.shoot("stage")
}

const mappings = `[[mappings]]
controller = 21
param = "filter.cutoff"
mode = "pick-up"
min = 200
max = 8000
[[mappings]]
controller = 22
param = "part.level"
part = 3
mode = "pick-up"
[[mappings]]
controller = 80
action = "next"
`

const friday = `format = 2
name = "Friday"
[[scene]]
song = "Opener"
name = "Verse"
tempo = 96
note = "Count in four. Bring the pad up under the second verse."
part = [{preset = "Ladder Bass", keys = "0-54"}, {preset = "Velvet Tines", keys = "55-127", level = -3}, {preset = "Warm Blanket", keys = "C4 to C6", level = -18}]
[[scene]]
song = "Opener"
name = "Solo"
part = [{preset = "Ladder Solo"}]
[[scene]]
song = "Ballad"
tempo = 68
note = "Long outro"
part = [{preset = "Ballad Keys"}, {preset = "Wide Ensemble"}]
[[scene]]
song = "Night Drive"
tempo = 118
part = [{preset = "Stairway Pluck"}]
[[scene]]
song = "Encore"
part = [{preset = "Stadium Brass"}]
`
