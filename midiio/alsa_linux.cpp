// What RtMidi leaves undone on ALSA. The linker sends its calls through the wrappers.
#include <alsa/asoundlib.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <atomic>

extern "C" {

int __real_snd_seq_open(snd_seq_t **seq, const char *name, int streams, int mode);
int __real_snd_seq_event_input_pending(snd_seq_t *seq, int fetch);
long __real_snd_midi_event_decode(snd_midi_event_t *coder, unsigned char *bytes, long count, const snd_seq_event_t *event);

// The kernel's usual pool of 200 events overflows in a stall of a few milliseconds.
int __wrap_snd_seq_open(snd_seq_t **seq, const char *name, int streams, int mode) {
	const int largestPool = 2000;
	int result = __real_snd_seq_open(seq, name, streams, mode);
	if (result == 0 && (streams & SND_SEQ_OPEN_INPUT)) snd_seq_set_client_pool_input(*seq, largestPool);
	return result;
}

static std::atomic<int> overruns;

// RtMidi would print about an overflow, and tell no one that note-offs are lost.
int __wrap_snd_seq_event_input_pending(snd_seq_t *seq, int fetch) {
	int result = __real_snd_seq_event_input_pending(seq, fetch);
	if (result == -ENOSPC) overruns++;
	return result == -ENOSPC || result == -EAGAIN ? 0 : result;
}

// RtMidi would hold back the pieces of a SysEx message until its end, without limit,
// and a long dump would look like a pulled cable. Under another type each is passed on at once.
long __wrap_snd_midi_event_decode(snd_midi_event_t *coder, unsigned char *bytes, long count, snd_seq_event_t *event) {
	long result = __real_snd_midi_event_decode(coder, bytes, count, event);
	if (event->type == SND_SEQ_EVENT_SYSEX) event->type = SND_SEQ_EVENT_NONE;
	return result;
}

int morendoOverruns(void) { return overruns; }

static void ignore(const char *, int, const char *, int, const char *, ...) {}

// A client without ports, for the questions that RtMidi cannot ask.
static snd_seq_t *asker;

// ALSA prints about every port that vanishes while it is looked at.
int morendoPrepare(void) {
	if (asker) return 0;
	snd_lib_error_set_handler(ignore);
	int result = __real_snd_seq_open(&asker, "default", SND_SEQ_OPEN_OUTPUT, SND_SEQ_NONBLOCK);
	if (result == 0) snd_seq_set_client_name(asker, "Morendo watch");
	return result;
}

// Whether a client of this process gets the port's events. The kernel knows a
// client by the thread that opened it.
int morendoSubscribed(int client, int port) {
	snd_seq_query_subscribe_t *query;
	snd_seq_client_info_t *info;
	snd_seq_query_subscribe_alloca(&query);
	snd_seq_client_info_alloca(&info);
	snd_seq_addr_t root = {(unsigned char)client, (unsigned char)port};
	snd_seq_query_subscribe_set_root(query, &root);
	snd_seq_query_subscribe_set_type(query, SND_SEQ_QUERY_SUBS_READ);
	for (int i = 0;; i++) {
		snd_seq_query_subscribe_set_index(query, i);
		if (snd_seq_query_port_subscribers(asker, query) < 0) return 0;
		if (snd_seq_get_any_client_info(asker, snd_seq_query_subscribe_get_addr(query)->client, info) == 0 &&
			syscall(SYS_tgkill, getpid(), snd_seq_client_info_get_pid(info), 0) == 0) return 1;
	}
}

}
