package midiio

/*
#cgo LDFLAGS: -lasound -Wl,--wrap=snd_seq_open -Wl,--wrap=snd_seq_event_input_pending -Wl,--wrap=snd_midi_event_decode
#include <alsa/asoundlib.h>

int morendoPrepare(void);
int morendoOverruns(void);
int morendoSubscribed(int client, int port);
*/
import "C"

import (
	"errors"
	"fmt"
	"os"
	"sync"
)

// sequencer guards the C client.
var sequencer sync.Mutex

func prepareSystem() error {
	sequencer.Lock()
	defer sequencer.Unlock()
	if _, err := os.Stat("/dev/snd/seq"); err != nil {
		return errors.New("no MIDI sequencer: run 'modprobe snd-seq', or use --midi-raw")
	}
	if result := C.morendoPrepare(); result < 0 {
		return fmt.Errorf("cannot open the MIDI sequencer (%s): join the audio group, or use --midi-raw", C.GoString(C.snd_strerror(result)))
	}
	return nil
}

func subscribed(id string) bool {
	var client, port int
	if _, err := fmt.Sscanf(alsaPlace.FindString(id), " %d:%d", &client, &port); err != nil {
		return true
	}
	sequencer.Lock()
	defer sequencer.Unlock()
	return C.morendoSubscribed(C.int(client), C.int(port)) != 0
}

func (*rtDriver) overruns() int { return int(C.morendoOverruns()) }
