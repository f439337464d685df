#include <string.h>

#include "_cgo_export.h"

void passGate(gate *g, float *frames, long count, int dropout) {
	// The flag is taken before the callback looks for work, so no waking is missed.
	if (!__atomic_exchange_n(&g->woken, 0, __ATOMIC_SEQ_CST) && !dropout && g->slept + count <= g->maySleep) {
		memset(frames, 0, 2 * count * sizeof *frames);
		g->slept += count;
		return;
	}
	g->maySleep = callBehindGate(g->callback, frames, count, g->slept, dropout);
	g->slept = 0;
}

static int fill(const void *in, void *out, unsigned long count, const PaStreamCallbackTimeInfo *time, PaStreamCallbackFlags flags, void *g) {
	passGate(g, out, count, (flags & paOutputUnderflow) != 0);
	return paContinue;
}

opening openBehindGate(gate *g, PaDeviceIndex device, double sampleRate, unsigned long bufferFrames, double latencySeconds) {
	PaStreamParameters output = {.device = device, .channelCount = 2, .sampleFormat = paFloat32, .suggestedLatency = latencySeconds};
	opening opened = {0};
	// Without dither, silence stays exact.
	opened.code = Pa_OpenStream(&opened.stream, NULL, &output, sampleRate, bufferFrames, paDitherOff, fill, g);
	return opened;
}
