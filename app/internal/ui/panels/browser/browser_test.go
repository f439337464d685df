package browser

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"morendo/app/internal/format/paramtext"
	"morendo/app/internal/instrument/store"
	"morendo/app/internal/ui/shell"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/uitest"
	"morendo/app/internal/ui/widgets"
)

func mount(t *testing.T) (*uitest.Bench, *Browser) {
	t.Helper()
	r := uitest.New(t)
	forms := &Forms{Canvas: r.Canvas, Card: r.Card, Sheets: r.Sheets, Messages: r.Messages, Editor: r.Editor, Presets: r.Presets, Shelf: r.Shelf}
	browser := New(Needs{Canvas: r.Canvas, Sheets: r.Sheets, Messages: r.Messages, Files: r.Files, Editor: r.Editor, Presets: r.Presets, Shelf: r.Shelf, Forms: forms})
	r.MountSheet(browser.Open)
	return r, browser
}

func TestEnterAndDownGoFromTheSearchToTheList(t *testing.T) {
	r, browser := mount(t)
	r.Set("amp.release", 7)
	if r.Enter(""); r.Canvas.Focused() != browser.list || r.Now.Patch.Value(paramtext.MustLookup("amp.release")) != 7 {
		t.Error("Enter with no search has changed the sound, or kept the keys")
	}
	browser.Open()
	test.Type(r.Canvas.Focused(), "bass")
	r.Frame()
	if r.Press(fyne.KeyDown, fyne.KeyDown); r.Now.Sound.Name != browser.list.Items()[1].Name || r.Now.Sound.Category != "Bass" {
		t.Errorf("%s is loaded", r.Now.Sound.Name)
	}
}

func TestClosingEndsTheSearchAndKeepsTheShelf(t *testing.T) {
	r, browser := mount(t)
	r.Tap("All presets")
	r.Choose("Pad")
	browser.search.Edit(r.Canvas, "")
	r.Enter("warm")
	found := len(browser.list.Items())
	r.Sheets.Leave()
	if r.Shelf.Filter() != (store.Filter{Category: "Pad"}) {
		t.Errorf("the filter is %+v", r.Shelf.Filter())
	}
	browser.Open()
	if r.Frame(); browser.search.Text != "" || found == 0 || len(browser.list.Items()) <= found {
		t.Errorf("it found %d, and opens again with %q and %d", found, browser.search.Text, len(browser.list.Items()))
	}
}

func TestNextAndPreviousFollowTheOrderOfASearch(t *testing.T) {
	r, browser := mount(t)
	test.Type(r.Canvas.Focused(), "organ")
	r.Frame()
	rows := browser.list.Items()
	for i := range len(rows) + 1 {
		browser.Step(1)
		if r.Frame(); r.Now.Sound.Name != rows[i%len(rows)].Name {
			t.Fatalf("step %d loads %s", i+1, r.Now.Sound.Name)
		}
	}
	browser.Step(-1)
	if r.Frame(); r.Now.Sound.Name != rows[len(rows)-1].Name {
		t.Errorf("Previous loads %s", r.Now.Sound.Name)
	}
}

func TestTheChosenPresetIsDescribedAndEveryFactoryTextFits(t *testing.T) {
	r, browser := mount(t)
	if r.Enter("wurli"); !r.Says("Reed piano. Wheel: tremolo.") || browser.details.tags.Text() != r.Now.Sound.Tags {
		t.Errorf("%s is described as %q", r.Now.Sound.Name, browser.details.description.Text())
	}
	const room = shell.SideWidth - 30 // inside the sheet's margins
	for _, e := range store.Factory() {
		if fyne.MeasureText(e.Description, theme.BodyText, fyne.TextStyle{}).Width > room || fyne.MeasureText(e.Tags, theme.SmallText, fyne.TextStyle{}).Width > room {
			t.Errorf("the description or the tags of %s are too long", e.Name)
		}
	}
}

// fillForm types the name Mine, tags and a description into the open form, and submits it.
func fillForm(r *uitest.Bench, tags, description string) {
	r.Frame()
	entries := uitest.Visible[*widgets.Entry](r.Card.Content())
	entries[2].SetText(tags)
	entries[3].SetText(description)
	r.Enter("Mine")
}

func TestPlayersTagTheirOwnPresets(t *testing.T) {
	r, browser := mount(t)
	r.Tap("Save as")
	if fillForm(r, "", " For  the intro"); !r.Says("For the intro") || !r.Says(addTags) {
		t.Fatalf("it is described as %q, with %q", browser.details.description.Text(), browser.details.tags.Text())
	}
	test.Tap(browser.details.tags)
	if fillForm(r, "wedding,Wedding, , slow", "For the intro"); !r.Says("wedding, slow") || !r.Now.Catalog.Holds(r.Now.Sound) {
		t.Errorf("its tags are %q, or it counts as edited", browser.details.tags.Text())
	}
	browser.search.Edit(r.Canvas, "")
	if r.Enter("weddings"); len(browser.list.Items()) != 1 || browser.list.Items()[0].Name != "Mine" {
		t.Errorf("its tag finds %v", browser.list.Items())
	}
	r.Tap("Rename")
	fillForm(r, "", "")
	if stored, _ := r.Now.Catalog.Find("Mine"); stored.Tags != "" || stored.Description != "" {
		t.Errorf("%q and %q cannot be removed", stored.Tags, stored.Description)
	}
}

func TestAnOlderCopyOfASoundDoesNotUndoItsPresetsTags(t *testing.T) {
	for _, olderTags := range []string{"", "older"} {
		r, browser := mount(t)
		r.Tap("Save as")
		fillForm(r, "newer", "Kept")
		older := r.Now.Sound
		older.Tags, older.Description = olderTags, ""
		r.Editor.Load(older)
		r.Set("amp.release", 7)
		browser.needs.Forms.Save()
		r.Tap("Rename")
		r.Enter("Ours")
		if stored, _ := r.Now.Catalog.Find("Ours"); stored.Tags != "newer" || stored.Description != "Kept" || stored.Patch != r.Now.Sound.Patch {
			t.Errorf("with %q in hand, it is saved with %q and %q", olderTags, stored.Tags, stored.Description)
		}
	}
}
