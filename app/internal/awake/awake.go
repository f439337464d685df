// Package awake tells the system that someone is playing, which it cannot see when they touch only a controller.
package awake
