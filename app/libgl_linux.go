package app

/*
#cgo LDFLAGS: -ldl
#include <dlfcn.h>

// Dear ImGui unloads this library when a window closes, but keeps its pointers
// into it. Holding it lets one process open a second window.
__attribute__((constructor)) static void hold_opengl(void) { dlopen("libOpenGL.so.0", RTLD_LAZY); }
*/
import "C"
