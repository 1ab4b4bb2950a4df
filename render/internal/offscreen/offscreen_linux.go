// Package offscreen makes an OpenGL context without a window.
package offscreen

/*
#cgo LDFLAGS: -lEGL
#include <EGL/egl.h>
#include <EGL/eglext.h>

static EGLDisplay open_display(void) {
	EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
	if (display != EGL_NO_DISPLAY && eglInitialize(display, NULL, NULL)) return display;
	display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
	if (display != EGL_NO_DISPLAY && eglInitialize(display, NULL, NULL)) return display;
	return EGL_NO_DISPLAY;
}

static int make_current(EGLDisplay display) {
	static const EGLint wanted[] = {
		EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3,
		EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE,
	};
	if (display == EGL_NO_DISPLAY || !eglBindAPI(EGL_OPENGL_API)) return 0;
	EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, wanted);
	return context != EGL_NO_CONTEXT && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context);
}

static void close_display(EGLDisplay display) {
	eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
	eglTerminate(display);
}
*/
import "C"

import "errors"

// Open uses EGL without a surface, which needs no display.
func Open() (release func(), err error) {
	display := C.open_display()
	if C.make_current(display) == 0 {
		return nil, errors.New("EGL offers no OpenGL 3.3 context; install Mesa's software renderer " +
			"(on Debian or Ubuntu: apt-get install libegl-mesa0 libgl1-mesa-dri)")
	}
	return func() { C.close_display(display) }, nil
}
