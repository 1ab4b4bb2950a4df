package widget

/*
// The prebuilt Dear ImGui archive was compiled against glibc 2.38, which renamed
// sscanf. This supplies the new name to older versions.
#include <stdarg.h>
#include <stdio.h>

#if defined(__GLIBC__) && __GLIBC__ == 2 && __GLIBC_MINOR__ < 38
__attribute__((weak)) int __isoc23_sscanf(const char *text, const char *format, ...) {
	va_list args;
	va_start(args, format);
	int matched = vsscanf(text, format, args);
	va_end(args);
	return matched;
}
#endif
*/
import "C"
