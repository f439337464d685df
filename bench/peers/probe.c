// A JACK client that measures from outside.
//   probe idle SECONDS        does nothing, and prints its dropouts
//   probe latency FIFO PAUSE PORT
//                             strikes ten notes, each after some milliseconds, and prints the milliseconds until each one's first sample
#include <fcntl.h>
#include <jack/jack.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static jack_client_t *client;
static jack_port_t *port;
static atomic_int dropouts;
static _Atomic jack_time_t heard;

static int countDropout(void *unused) { return dropouts++, 0; }

static int listen(jack_nframes_t frames, void *unused) {
	const float *in = jack_port_get_buffer(port, frames);
	for (jack_nframes_t i = 0; i < frames && !heard; i++)
		if (in[i] != 0) heard = jack_frames_to_time(client, jack_last_frame_time(client) + i);
	return 0;
}

int main(int count, char **args) {
	if (count < 3 || !(client = jack_client_open("probe", JackNoStartServer, NULL))) return 1;
	port = jack_port_register(client, "in", JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput, 0);
	jack_set_xrun_callback(client, countDropout, NULL);
	jack_set_process_callback(client, listen, NULL);
	if (jack_activate(client)) return 1;
	if (!strcmp(args[1], "idle")) {
		sleep(atoi(args[2]));
		printf("%d\n", dropouts);
		return jack_client_close(client);
	}
	int fifo = open(args[2], O_WRONLY);
	if (count != 5 || fifo < 0 || jack_connect(client, args[4], "probe:in")) return 1;
	for (int note = 0; note < 10; note++) {
		usleep(1000 * atoi(args[3]) + rand() % 20000);
		heard = 0;
		jack_time_t sent = jack_get_time();
		if (write(fifo, "\x90\x45\x7f", 3) != 3) return 1;
		for (int wait = 0; wait < 5 && !heard; wait++) usleep(50000);
		if (write(fifo, "\x80\x45\x00", 3) != 3 || !heard) return 1;
		printf("%.3f\n", (double)(long long)(heard - sent) / 1000);
	}
	return jack_client_close(client);
}
