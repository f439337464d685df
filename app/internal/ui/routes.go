package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/instrument/editor"
	"morendo/app/internal/instrument/routing"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp/synth"
)

const routeHeight, routeGap = 22, 2

func routeRow(source, target, amount, via, remove fyne.CanvasObject) *fyne.Container {
	const scrollBar = 4
	return widgets.Row(routeGap, widgets.Fixed(84, source), widgets.Flex(target), widgets.Fixed(60, amount), widgets.Fixed(84, via),
		widgets.Fixed(routeHeight, remove), widgets.Fixed(scrollBar, nil))
}

func (v *View) routePage() fyne.CanvasObject {
	heading := func(text string) fyne.CanvasObject { return widgets.NewHeading(text).Aligned(fyne.TextAlignCenter) }
	var rows []widgets.Cell
	for _, slot := range routing.Slots {
		rows = append(rows, widgets.Fixed(routeHeight, v.slotRow(slot)))
	}
	list := widgets.Stack{Min: fyne.NewSize(0, float32(len(rows))*(routeHeight+routeGap)-routeGap)}.Of(widgets.Column(routeGap, rows...))
	return widgets.Column(routeGap, widgets.Fixed(16, routeRow(heading("SOURCE"), heading("TARGET"), heading("AMOUNT"), heading("VIA"), nil)),
		widgets.Flex(container.NewVScroll(list)))
}

func (v *View) slotRow(slot routing.Slot) fyne.CanvasObject {
	source, via := v.menuOf(slot.Source, v.sourceItems(slot.Source)), v.menuOf(slot.Via, v.sourceItems(slot.Via))
	target := v.menuOf(slot.Target, func() []*fyne.MenuItem {
		now, chosen := slot.TargetIn(&v.state.Sound.Patch)
		return targetItems(func(param synth.Param) bool { return chosen && param == now }, func(param synth.Param) {
			if !chosen || param != now {
				v.editPatch(func(patch *synth.Patch) { slot.Aim(patch, param) })
			}
		})
	})
	remove := v.iconButton("Remove the route", fynetheme.CancelIcon(), "Remove this route.", func() { v.editPatch(slot.Clear) })

	amount := v.amountOf(slot, filterCutoff)
	amount.knob = widgets.NewBar(theme.Route, amount)
	amount.knob.OnHover, v.controls[slot.Amount] = v.explains(slot.Amount), amount.knob
	v.onEdit = append(v.onEdit, func(state *editor.State) {
		patch := &state.Sound.Patch
		for param, menu := range map[synth.Param]*widgets.Button{slot.Source: source, slot.Target: target, slot.Via: via} {
			menu.SetFaint(patch.Get(param) == 0)
		}
		remove.SetEnabled(patch.Get(slot.Source)+patch.Get(slot.Target)+patch.Get(slot.Via) != 0)
		if param, chosen := slot.TargetIn(patch); chosen {
			amount.Info = routing.AmountInfo(param)
			amount.show()
		} else {
			amount.knob.SetReading(widgets.Reading{Position: 0.5, Skipped: true})
		}
	})
	return routeRow(source.Small(), target.Small(), amount.knob, via.Small(), remove.Small())
}

// amountOf binds a route's. It stays put while the route has no target.
func (v *View) amountOf(slot routing.Slot, target synth.Param) *number {
	return &number{view: v, Info: routing.AmountInfo(target), grain: 0.01, get: func() float64 { return v.instrument.Editor.Value(slot.Amount) },
		set: func(turner string, value float64) {
			v.instrument.Editor.EditScene(turner, func(_ *setlist.Scene, edited *setlist.Part) {
				if _, chosen := slot.TargetIn(&edited.Patch); chosen {
					_ = edited.Patch.Set(slot.Amount, paramtext.Round(slot.Amount, value))
				}
			})
		}}
}

func (v *View) sourceItems(param synth.Param) func() []*fyne.MenuItem {
	return func() []*fyne.MenuItem {
		choiceOf := func(source routing.Source) float64 {
			choice, _ := paramtext.Parse(param, string(source))
			return choice
		}
		chosen := func(source routing.Source) bool { return choiceOf(source) == v.state.Sound.Patch.Get(param) }
		choose := func(source routing.Source) { v.set(param, choiceOf(source)) }
		return append([]*fyne.MenuItem{sourceItem("off", chosen, choose), fyne.NewMenuItemSeparator()}, sourceMenu(chosen, choose)...)
	}
}

// heard is a parameter's value for the newest note, or with no note its knob's.
func (v *View) heard(param synth.Param) float64 {
	if value, moved := v.modulation(param); moved {
		return value
	}
	return v.withOffset(param, v.state.Sound.Patch.Get(param))
}

func (v *View) modulation(param synth.Param) (value float64, moved bool) {
	for _, m := range v.meters.Modulations[:v.meters.ModulationCount] {
		if m.Param == param && m.Part == v.state.Edited().ID {
			return m.Value, true
		}
	}
	return 0, false
}

// dotRoute is the one that the knob's dot stands for: that of the source just dropped on it, or else its last.
func (b *binding) dotRoute() (route routing.Route, exists bool) {
	for r := range b.view.routes.To(b.param) {
		if route, exists = r, true; r.Source == b.view.dropped.Source && r.Target == b.view.dropped.Target {
			break
		}
	}
	return route, exists
}

// ring shows how far routes can take a knob.
func (b *binding) ring(value float64) widgets.Ring {
	route, exists := b.dotRoute()
	if !exists {
		return widgets.Ring{}
	}
	lowest, highest := b.view.routes.Reach(b.param, value)
	return widgets.Ring{From: paramtext.Position(b.param, lowest), To: paramtext.Position(b.param, highest), Accent: accentOf(route.Source)}
}

func (b *binding) showMark() {
	if value, moved := b.view.modulation(b.param); moved && (b.knob.Reading().Ring.Accent != nil || b.param == filterCutoff) {
		info := b.param.Info()
		b.knob.SetMark(paramtext.Position(b.param, max(info.Min, min(info.Max, value))))
	} else {
		b.knob.SetMark(widgets.NoMark)
	}
}

// deepen turns the amount of the dot's route, by a share of its travel since the drag began.
func (b *binding) deepen(started bool, turn float64) {
	if route, _ := b.dotRoute(); started {
		b.depth = b.view.amountOf(route.Slot, b.param)
		b.depthFrom = paramtext.NumberPosition(b.depth.Info, route.Amount)
	}
	b.depth.set("", b.depth.tidy(paramtext.NumberAt(b.depth.Info, b.depthFrom+turn)))
	b.view.showEdits()
	b.view.explains(b.param)(true)
}

func (b *binding) routeItems() (items []*fyne.MenuItem) {
	v := b.view
	if routing.CanMove(b.param) {
		sources := sourceMenu(func(source routing.Source) bool { return v.connects(source, b.param) }, func(source routing.Source) { v.connect(source, b.param) })
		items = append(items, &fyne.MenuItem{Label: "Move it with", ChildMenu: fyne.NewMenu("", sources...)})
	}
	for r := range v.routes.To(b.param) {
		items = append(items, fyne.NewMenuItem("Remove the route from "+r.String(), func() { v.editPatch(r.Slot.Clear) }))
	}
	if len(items) > 1 {
		items = append(items, fyne.NewMenuItem("Show all routes", func() {
			v.sheet.close()
			v.pages.Choose(routesPage)
		}))
	}
	return items
}
