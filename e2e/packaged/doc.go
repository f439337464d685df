// Package packaged tests the cross-built packages in dist, under Wine and qemu-user.
// Run it through "make test-windows" and "make test-arm64".
package packaged
