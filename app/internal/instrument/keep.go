package instrument

import (
	"sync"
	"time"
)

// tapeDelay lets what was played just before a press come back from the audio process.
const tapeDelay = 100 * time.Millisecond

// keeper writes in the background. A press while it does so has it write once more.
type keeper struct {
	mutex           sync.Mutex
	waiting, closed bool
	writing         sync.Mutex
	done            sync.WaitGroup
}

func (k *keeper) start(keep func()) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if k.waiting || k.closed {
		return
	}
	k.waiting = true
	k.done.Go(func() {
		k.writing.Lock()
		defer k.writing.Unlock()
		k.mutex.Lock()
		k.waiting = false
		k.mutex.Unlock()
		keep()
	})
}

func (k *keeper) finish() {
	k.mutex.Lock()
	k.closed = true
	k.mutex.Unlock()
	k.done.Wait()
}

func (i *Instrument) keep() {
	time.Sleep(tapeDelay)
	sound, companions, err := i.memory.Keep(newTakePath("-kept"))
	if i.Warn(err); err == nil {
		news := "kept to " + filesText(sound, companions)
		i.Tell(news)
		i.notices.log(news)
	}
}
