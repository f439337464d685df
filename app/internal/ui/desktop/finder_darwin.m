#import <Cocoa/Cocoa.h>
#import <objc/runtime.h>

#include "_cgo_export.h"

static BOOL openFile(id delegate, SEL selector, NSApplication *application, NSString *path) {
	openFromFinder((char *)[path UTF8String]);
	return YES;
}

// GLFW's delegate lacks the method through which Finder opens a file.
void listenToFinder(void) {
	@autoreleasepool {
		// Cocoa would pass the command line's words on as files, too.
		[[NSUserDefaults standardUserDefaults] registerDefaults:@{@"NSTreatUnknownArgumentsAsOpen" : @"NO"}];
		class_addMethod(objc_getClass("GLFWApplicationDelegate"), @selector(application:openFile:), (IMP)openFile, "c@:@@");
	}
}
