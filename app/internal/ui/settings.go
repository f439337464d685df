package ui

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"fyne.io/fyne/v2"

	"morendo/app/internal/audio/device"
	"morendo/app/internal/format/scala"
	"morendo/app/internal/instrument"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

const settingsTitle = "Settings"

const (
	audioPage = iota
	midiPage
	mappingsPage
	tuningPage
	roomPage
)

// form is a page of settings. Each change acts at once.
type form struct {
	*View
	shows []func(*store.Settings)
}

func (v *View) showSettings(page int) {
	f := &form{View: v}
	pages, turnTo := widgets.Pages(f.audioPage(), f.midiPage(), f.mappingsPage(), f.tuningPage(), f.roomPage(), f.zoomPage())
	tabs := widgets.NewSwitch(theme.Neutral, []string{"Audio", "MIDI", "Mappings", "Tuning", "EQ, transpose", "Zoom"}, func(page int) {
		if v.typing() {
			v.canvas.Unfocus()
		}
		turnTo(page)
	})
	tabs.Choose(page)
	v.sheet.show(settingsTitle, widgets.Column(12, line(widgets.Flex(tabs)), widgets.Flex(pages)), f.show)
}

func (f *form) show() {
	settings := f.instrument.Settings()
	for _, show := range f.shows {
		show(&settings)
	}
}

func (f *form) apply(change func(*store.Settings)) {
	f.change(change)
	f.show()
}

// paragraph is text that follows the instrument.
func (f *form) paragraph(text func() string) fyne.CanvasObject {
	label := widgets.NewParagraph("")
	f.shows = append(f.shows, func(*store.Settings) {
		if now := text(); now != label.Text {
			label.SetText(now)
		}
	})
	return label
}

func (f *form) numberMenu(unit, automatic string, numbers []int, setting func(*store.Settings) *int) widgets.Cell {
	label := func(number int) string {
		if number == 0 {
			return automatic
		}
		return fmt.Sprint(number, " ", unit)
	}
	menu := widgets.NewSelect(func() []*fyne.MenuItem {
		now, labels := f.instrument.Settings(), make([]string, len(numbers))
		for i, number := range numbers {
			labels[i] = label(number)
		}
		return radioItems(labels, slices.Index(numbers, *setting(&now)), func(i int) { f.apply(func(s *store.Settings) { *setting(s) = numbers[i] }) })
	})
	f.shows = append(f.shows, func(s *store.Settings) { menu.SetText(label(*setting(s))) })
	return widgets.Flex(menu)
}

func (f *form) audioPage() fyne.CanvasObject {
	const automatic = "The system's default"
	var found atomic.Pointer[[]device.Output]
	found.Store(new([]device.Output))
	look := func() {
		outputs, _ := f.instrument.Outputs(context.Background())
		found.Store(&outputs)
	}
	go look()
	output := widgets.NewSelect(func() []*fyne.MenuItem {
		defer func() { go look() }() // for the next time
		names, labels := []string{""}, []string{automatic}
		for _, o := range *found.Load() {
			names, labels = append(names, o.Label()), append(labels, o.Label())
		}
		return radioItems(labels, slices.Index(names, f.instrument.ChosenOutput()), func(i int) { f.instrument.ChooseOutput(names[i]) })
	})
	f.shows = append(f.shows, func(*store.Settings) { output.SetText(cmp.Or(f.instrument.ChosenOutput(), automatic)) })
	return widgets.Column(theme.Gap,
		field("Output", widgets.Flex(output), widgets.Fixed(70, f.button("Rescan", "Look for outputs that were plugged in just now.", func() { go look() }))),
		field("Rate", f.numberMenu("Hz", "The device's own", []int{0, 44100, 48000, 88200, 96000, 192000}, func(s *store.Settings) *int { return &s.Audio.SampleRate })),
		field("Buffer", f.numberMenu("frames", "Automatic", []int{0, 32, 64, 128, 256, 512, 1024, 2048}, func(s *store.Settings) *int { return &s.Audio.BufferFrames })),
		remark(f.paragraph(func() string {
			status := f.instrument.Audio()
			advice := "A smaller buffer answers sooner. If dropouts grow, choose a larger one."
			if status.FixedBuffer {
				advice = "JACK's server sets the rate and the latency. Change them there."
			} else if status.BufferFrames != 0 {
				advice = fmt.Sprintf("The buffer is %d frames. A smaller one answers sooner. If dropouts grow, choose a larger one.", status.BufferFrames)
			}
			return sentence(cmp.Or(instrument.AudioTrouble(status), "playing on "+status.Output.Label()+" · "+instrument.AudioFormat(status))) +
				".\n\n" + advice
		})),
	)
}

func (f *form) tuningPage() fyne.CanvasObject {
	file := func(title, extension, none string, part func(*scala.Setup) *scala.File) widgets.Cell {
		name := widgets.NewLabel("", theme.Text)
		reset := widgets.NewButton("Clear", func() { f.apply(func(s *store.Settings) { *part(&s.Tuning) = scala.File{} }) })
		f.shows = append(f.shows, func(s *store.Settings) {
			name.SetText(cmp.Or(part(&s.Tuning).Name, none))
			reset.SetEnabled(*part(&s.Tuning) != scala.File{})
		})
		return field(title, widgets.Flex(name), widgets.Fixed(60, widgets.NewButton("Open", func() { f.pickFile("Open a "+strings.ToLower(title), "Scala files", extension) })), widgets.Fixed(60, reset))
	}
	a4 := widgets.NewEntry("440")
	showA4 := func() { a4.SetText(strconv.FormatFloat(f.instrument.Settings().Tuning.A4(), 'f', -1, 64)) }
	a4.OnSubmitted = func(string) { f.canvas.Unfocus() }
	a4.OnLeave = func() {
		hz, err := strconv.ParseFloat(strings.NewReplacer(",", ".", "hz", "", " ", "").Replace(strings.ToLower(a4.Text)), 64)
		if err != nil {
			err = fmt.Errorf("A4 must be a number of hertz, not %.20q", a4.Text)
		}
		if err = cmp.Or(err, scala.CheckA4(hz)); err == nil && hz != f.instrument.Settings().Tuning.A4() {
			f.apply(func(s *store.Settings) { s.Tuning.A4Hz = hz })
		} else if err != nil {
			f.report(err)
		}
		showA4()
	}
	bringBack := f.button("Bring back the last tuning", "Undo the click on its chip.", func() {
		cleared := f.clearedTuning
		f.clearedTuning = scala.Setup{}
		f.apply(func(s *store.Settings) { s.Tuning = cleared })
	})
	shownA4 := 0.0
	f.shows = append(f.shows, func(s *store.Settings) {
		if widgets.SetVisible(bringBack, f.clearedTuning != scala.Setup{}); s.Tuning.A4() != shownA4 {
			shownA4 = s.Tuning.A4()
			showA4()
		}
	})
	return widgets.Column(theme.Gap,
		file("Scale", ".scl", "Equal temperament", func(s *scala.Setup) *scala.File { return &s.Scale }),
		file("Key map", ".kbm", "Starts at middle C", func(s *scala.Setup) *scala.File { return &s.KeyMap }),
		field("A4", widgets.Fixed(80, a4), widgets.Fixed(24, widgets.NewLabel("Hz", theme.Dim)), widgets.Flex(widgets.Stack{}.Of(bringBack))),
		remark(widgets.NewParagraph("You can also drop Scala files on the window. Keys that the map leaves out are silent, and grey on the keyboard.")),
	)
}
