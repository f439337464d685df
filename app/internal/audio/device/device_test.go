package device

import (
	"errors"
	"testing"
)

func TestChoiceOfOutput(t *testing.T) {
	outputs := []Output{{Host: "JACK", Name: "system"}, {Host: "ALSA", Name: "sysdefault"}, {Host: "ALSA", Name: "default"}, {Host: "ALSA", Name: "Scarlett: USB (hw:2,0)"}}
	unplugged := Output{Host: "ALSA", Name: "Scarlett: USB (hw:1,0)"}
	for request, want := range map[Request]int{
		{}: 0, {Name: "alsa"}: 1, {Name: "Default"}: 2, {Name: "SCARLETT"}: 3, {Name: "hw:2"}: 3,
		{Name: unplugged.Label(), Fallback: true}: 3, {Name: "gone", Fallback: true}: 0,
	} {
		if order, err := candidates(outputs, request); err != nil || order[0] != want {
			t.Errorf("%+v: %v, %v; want %d first", request, order, err, want)
		}
	}
	if _, err := candidates(outputs, Request{Name: "gone"}); !errors.Is(err, ErrNoMatch) {
		t.Errorf("error %v", err)
	}
}
