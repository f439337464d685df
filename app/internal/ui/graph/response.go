package graph

import (
	"image"
	"math"
	"math/cmplx"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/dsp/window"

	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/dsp"
	"morendo/internal/filters"
)

const (
	lowestHz, highestHz = 20.0, 20000.0
	// The curve's range, and the spectrum's against full scale.
	lowestGainDB, highestGainDB   = -48.0, 30.0
	lowestLevelDB, highestLevelDB = -90.0, 0.0
)

var marksHz = map[float64]string{100: "100 Hz", 1000: "1 kHz", 10000: "10 kHz"}

// Steering takes a drag across a Response, as shares of the ranges of the cutoff and the resonance.
type Steering interface {
	Drag(started bool)
	Steer(across, up float64)
}

// Response shows a filter's true curve over the spectrum of a sound.
type Response struct {
	widgets.Hint
	steering Steering
	dragging bool
	filter   filters.Filter
	picture  picture
	raster   *canvas.Raster

	fft      *fourier.FFT
	windowed []float64
	// spectrum is empty in silence.
	spectrum []complex128
}

// NewResponse returns one that shows nothing until Set.
func NewResponse(steering Steering) *Response {
	r, well := &Response{steering: steering, fft: fourier.NewFFT(1)}, widgets.Slab(theme.Background, theme.Radius)
	r.raster = canvas.NewRaster(r.paint)
	objects, labels := []fyne.CanvasObject{well, r.raster}, map[float64]*canvas.Text{}
	for hz := range marksHz {
		labels[hz] = widgets.Text(theme.SmallText-1, theme.Dim, false)
		labels[hz].Alignment, objects = fyne.TextAlignTrailing, append(objects, labels[hz])
	}
	r.Init(r, func(size fyne.Size) {
		well.Resize(size)
		r.raster.Resize(size)
		for hz, label := range labels {
			widgets.Write(label, marksHz[hz], float32(across(hz))*size.Width-54, 2, 50, 14)
		}
	}, objects...)
	return r
}

func across(hz float64) float64     { return math.Log(hz/lowestHz) / math.Log(highestHz/lowestHz) }
func hzAt(share float64) float64    { return lowestHz * math.Pow(highestHz/lowestHz, share) }
func decibels(gain float64) float64 { return dsp.DecibelsFromRatio(max(gain, 1e-9)) }

// Filter returns the one that is shown.
func (r *Response) Filter() filters.Filter { return r.filter }

// Set takes the latest samples, or none in silence.
func (r *Response) Set(filter filters.Filter, samples []float32) {
	if filter == r.filter && len(samples) == 0 && len(r.spectrum) == 0 {
		return
	}
	r.filter, r.windowed, r.spectrum = filter, r.windowed[:0], r.spectrum[:0]
	if n := len(samples); n > 0 {
		for _, x := range samples {
			r.windowed = append(r.windowed, float64(x)*4/float64(n)) // a full sine then peaks at 1
		}
		if r.fft.Len() != n {
			r.fft, r.spectrum = fourier.NewFFT(n), make([]complex128, n/2+1)
		}
		r.spectrum = r.fft.Coefficients(r.spectrum[:n/2+1], window.Hann(r.windowed))
	}
	r.raster.Refresh()
}

// level is the highest between two frequencies, or between the two bins around them.
func (r *Response) level(fromHz, toHz float64) float64 {
	binsPerHz := float64(r.fft.Len()) / r.filter.SampleRate
	from := fromHz * binsPerHz
	below := int(from)
	if below+1 >= len(r.spectrum) {
		return 0
	}
	level := cmplx.Abs(r.spectrum[below]) + (from-float64(below))*(cmplx.Abs(r.spectrum[below+1])-cmplx.Abs(r.spectrum[below]))
	for _, bin := range r.spectrum[below+1 : min(len(r.spectrum), int(toHz*binsPerHz)+1)] {
		level = max(level, cmplx.Abs(bin))
	}
	return level
}

func (r *Response) paint(width, height int) image.Image {
	p, scale := &r.picture, float32(width)/max(1, r.Size().Width)
	if p.clear(width, height); r.filter.SampleRate == 0 {
		return p.image
	}
	y := func(db, lowest, highest float64) float32 {
		return float32(height) * float32(min(1.1, (highest-db)/(highest-lowest)))
	}
	grid, shade, thickness := theme.NRGBA(theme.Control), theme.NRGBA(theme.Mix(theme.Background, theme.Amp, 0.4)), max(1, int(scale))
	for hz := range marksHz {
		p.rule(image.Rect(0, 0, thickness, height).Add(image.Pt(int(across(hz)*float64(width)), 0)), grid)
	}
	p.rule(image.Rect(0, 0, width, thickness).Add(image.Pt(0, int(y(0, lowestGainDB, highestGainDB)))), grid)
	var previous fyne.Position
	for x := 0; x < width && hzAt(float64(x)/float64(width)) < r.filter.SampleRate/2; x++ {
		hz := hzAt(float64(x) / float64(width))
		p.rule(image.Rect(x, int(y(decibels(r.level(hz, hzAt(float64(x+1)/float64(width)))), lowestLevelDB, highestLevelDB)), x+1, 2*height).Intersect(p.image.Rect), shade)
		next := fyne.NewPos(float32(x), max(0, y(decibels(r.filter.Gain(hz)), lowestGainDB, highestGainDB)))
		if x > 0 {
			p.line(previous, next, scale*strokeWidth/2.5)
		}
		previous = next
	}
	p.tint(theme.NRGBA(theme.Neutral), -float32(height), float32(height))
	return p.image
}

// Dragged is for Fyne.
func (r *Response) Dragged(event *fyne.DragEvent) {
	if !r.dragging {
		r.dragging = true
		r.steering.Drag(true)
	}
	size, precision := r.Size(), widgets.Precision()
	r.steering.Steer(float64(precision*event.Dragged.DX/size.Width), float64(-2*precision*event.Dragged.DY/size.Height))
}

// DragEnd is for Fyne.
func (r *Response) DragEnd() {
	r.dragging = false
	r.steering.Drag(false)
}
