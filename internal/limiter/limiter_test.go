package limiter_test

import (
	"math"
	"testing"

	"morendo/internal/limiter"
	"morendo/internal/testkit/measure"
)

const rate = 48000

func limit(seconds float64, input func(frame int) float64) measure.Signal {
	frames := make([]float32, 2*int(seconds*rate))
	for i := range frames {
		frames[i] = float32(input(i / 2))
	}
	l := limiter.New(rate)
	l.Process(frames)
	left, _ := measure.Split(frames, rate)
	return left
}

func sine(hz, level float64, frame int) float64 {
	return level * math.Sin(2*math.Pi*hz*float64(frame)/rate)
}

func TestQuietSoundIsLeftAlone(t *testing.T) {
	quiet := func(frame int) float64 { return sine(100, 0.707, frame) }
	for i, x := range limit(0.1, quiet).Samples {
		if x != float64(float32(quiet(i))) {
			t.Fatalf("sample %d changed", i)
		}
	}
}

func TestLoudSoundIsTurnedDownWithoutDistortion(t *testing.T) {
	sound := limit(3, func(frame int) float64 {
		if frame < rate {
			return sine(30, 20, frame)
		}
		return sine(30, 0.5, frame)
	})
	loud := sound.Between(0.1, 1)
	if distortion := measure.Decibels(loud.Amplitude(90) / loud.Amplitude(30)); sound.Peak() >= 1 || loud.Peak() < 0.9 || distortion > -80 {
		t.Errorf("peak %g, third harmonic %.0f dB", sound.Peak(), distortion)
	}
	if recovered := sound.Between(2, 3).Peak(); recovered != 0.5 {
		t.Errorf("the level returns to %g", recovered)
	}
}
