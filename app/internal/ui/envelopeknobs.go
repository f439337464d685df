package ui

import (
	"slices"

	"fyne.io/fyne/v2"

	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/routing"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
)

var (
	largeFields = []string{"attack", "decay", "sustain", "release", "curve", "velocity"}
	// detailFields are the two rows behind More.
	detailFields = [...][]string{{"delay", "hold", "keytrack", "release_velocity"}, {"attack_bend", "decay_bend", "release_bend", "sync"}}
)

const detailHeight = 58

// showsDetails leaves a narrow window's room to its other pages.
func (v *View) showsDetails() bool {
	return v.detailed && (!v.narrow || v.onEnvelope() && !v.sheet.isOpen())
}

func (v *View) narrowKnobsHeight() float32 {
	return 70 + widgets.Choose[float32](v.showsDetails(), detailHeight, 0)
}

func inGroup(source routing.Source, fields ...string) (ids []string) {
	for _, field := range fields {
		ids = append(ids, string(source)+"."+field)
	}
	return ids
}

func (v *View) knobPage(source routing.Source) fyne.CanvasObject {
	row := func(large bool, fields []string) widgets.Cell {
		return widgets.Flex(v.knobs(accentOf(source), large, inGroup(source, fields...)...))
	}
	large, first, second := row(true, largeFields), row(false, detailFields[0]), row(false, detailFields[1])
	divider := widgets.Fixed(1, widgets.Stack{Y: 6}.Of(widgets.Box(theme.Track, 0)))
	return v.either(widgets.Row(2, large, divider.When(v.showsDetails), widgets.Fixed(304, widgets.Column(4, first, second)).When(v.showsDetails)),
		widgets.Column(0, widgets.Fixed(detailHeight, widgets.Row(0, first, second)).When(v.showsDetails), large))
}

func (v *View) moreButton(source routing.Source) *widgets.Button {
	more := v.button("More", "Eight more knobs for the envelope. A dot marks that one of them is in use.", func() {
		v.detailed, v.seen = !v.detailed, revisions{}
		v.layOut()
	})
	more.Accent = theme.Neutral
	ids := inGroup(source, slices.Concat(detailFields[:]...)...)
	v.onEdit = append(v.onEdit, func(*editor.State) {
		more.SetLit(v.detailed)
		more.SetDot(!v.stays(0, ids...))
	})
	return more
}
