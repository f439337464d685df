package awake

/*
#cgo CFLAGS: -x objective-c
#cgo LDFLAGS: -framework Foundation
#import <Foundation/Foundation.h>

static void refuseNaps(void) {
	@autoreleasepool {
		NSActivityOptions options = NSActivityUserInitiatedAllowingIdleSystemSleep | NSActivityLatencyCritical;
		[[[NSProcessInfo processInfo] beginActivityWithOptions:options reason:@"Playing live"] retain];
	}
}
*/
import "C"

// RefuseNaps holds App Nap off for good. It would delay MIDI whenever the window is hidden.
func RefuseNaps() { C.refuseNaps() }
