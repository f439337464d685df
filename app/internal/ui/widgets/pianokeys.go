package widgets

import (
	"image/color"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"morendo/app/internal/ui/theme"
)

// KeyLight is a key's state.
type KeyLight uint8

// A key is Unmapped if no part plays it, or the tuning gives it no pitch.
const (
	Unlit KeyLight = iota
	Unmapped
	Pedalled
	Down
)

// PianoLook is what the keyboard shows.
type PianoLook struct {
	// Lowest is a C.
	Lowest uint8
	// Short has three octaves in place of five.
	Short  bool
	Lights [128]KeyLight
	// Letters name the computer's keys, from LettersFrom up.
	Letters     [17]string
	LettersFrom uint8
	// Unlettered hides them, while those keys do something else.
	Unlettered bool
}

const (
	mostKeys    = 61
	blackLength = 0.6
)

var (
	// keyCentres are in white keys from the left edge of C.
	keyCentres = [12]float32{0.5, 0.93, 1.5, 2.07, 2.5, 3.5, 3.9, 4.5, 5, 5.5, 6.1, 6.5}
	whiteFills = [...]color.Color{theme.Text, theme.Disabled, theme.Mix(theme.Amp, theme.Dim, 0.45), theme.Amp}
	blackFills = [...]color.Color{theme.BlackKey, theme.Mix(theme.Track, theme.Disabled, 0.4), theme.Mix(theme.Amp, theme.BlackKey, 0.55), theme.Mix(theme.Amp, theme.BlackKey, 0.12)}
)

func isBlack(key int) bool { return 0b010101001010>>(key%12)&1 != 0 }

func (p *Piano) keyCount() int { return Choose(p.look.Short, 37, mostKeys) }

// NewPiano returns one from the lowest C.
func NewPiano(onKey func(key, velocity uint8)) *Piano {
	p := &Piano{onKey: onKey}
	var keys [mostKeys]*canvas.Rectangle
	var octaves [mostKeys/12 + 1]*canvas.Text
	var letters [len(p.look.Letters)]*canvas.Text
	var whites, above []fyne.CanvasObject
	for i := range keys {
		if keys[i] = Box(nil, 3); isBlack(i) {
			above = append(above, keys[i])
		} else {
			whites = append(whites, keys[i])
		}
	}
	for i := range octaves {
		octaves[i] = Text(theme.SmallText-1, theme.Track, true)
		above = append(above, octaves[i])
	}
	for i := range letters {
		letters[i] = Text(theme.SmallText-1, nil, false)
		above = append(above, letters[i])
	}
	var labelled PianoLook
	var labelledSize fyne.Size
	p.Init(p, func(size fyne.Size) {
		for i, key := range keys[:p.keyCount()] {
			light := p.look.Lights[int(p.look.Lowest)+i]
			key.FillColor = Choose(isBlack(i), blackFills[light], whiteFills[light])
		}
		for i, letter := range letters {
			lit := p.look.Lights[int(p.look.LettersFrom)+i] >= Pedalled
			letter.Color = Choose(lit, theme.Background, Choose(isBlack(i), theme.Dim, theme.Disabled))
		}
		if labelled.Lights = p.look.Lights; labelled == p.look && labelledSize == size {
			return
		}
		labelled, labelledSize = p.look, size
		for i, key := range keys {
			x, width, length := p.KeyBounds(i)
			key.Hidden = i >= p.keyCount()
			if Place(key, x, 0, width-Choose[float32](isBlack(i), 0, 1), length); i%12 == 0 {
				octaves[i/12].Hidden = key.Hidden
				Write(octaves[i/12], "C"+strconv.Itoa((int(p.look.Lowest)+i)/12-1), x, length-17, width-1, 16)
			}
		}
		for i, letter := range letters {
			x, width, length := p.KeyBounds(int(p.look.LettersFrom-p.look.Lowest) + i)
			Write(letter, Choose(p.look.Unlettered, "", p.look.Letters[i]), x, length-Choose[float32](isBlack(i), 18, 32), width-1, 16)
		}
	}, append(whites, above...)...)
	return p
}

// Look returns what the keyboard shows.
func (p *Piano) Look() PianoLook { return p.look }

// SetLook changes it.
func (p *Piano) SetLook(look *PianoLook) {
	if p.look != *look {
		p.look = *look
		p.Refresh()
	}
}

// KeyBounds takes a key's place from the left.
func (p *Piano) KeyBounds(index int) (x, width, length float32) {
	size := p.Size()
	unit := size.Width / float32(p.keyCount()/12*7+1)
	centre, half := unit*(float32(7*(index/12))+keyCentres[index%12]), unit*Choose[float32](isBlack(index), 0.31, 0.5)
	left, right := float32(int(centre-half+0.5)), float32(int(centre+half+0.5))
	return left, right - left, size.Height * Choose[float32](isBlack(index), blackLength, 1)
}

// keyAt is louder toward a key's front edge.
func (p *Piano) keyAt(at fyne.Position) (key, velocity uint8, found bool) {
	const softest = 24
	for i := range p.keyCount() {
		if x, width, length := p.KeyBounds(i); at.X >= x && at.X < x+width && at.Y >= 0 && at.Y <= length && (!found || isBlack(i)) {
			key, velocity, found = p.look.Lowest+uint8(i), uint8(min(127, softest+(135-softest)*at.Y/length)), true
		}
	}
	return key, velocity, found
}
