/* Loads libeosmix by a relative path, moves elsewhere, and then asks for the plugins. */
#define _POSIX_C_SOURCE 200809L /* NOLINT(bugprone-reserved-identifier) */
#include <dlfcn.h>
#include <eosmix/eosmix.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static void print_sesame(void* found, const char* line) {
  if (strncmp(line, "plugin sesame", strlen("plugin sesame")) == 0) *(int*)found = puts(line) >= 0;
}

int main(int argc, char** argv) {
  void* const library = argc == 2 ? dlopen(argv[1], RTLD_NOW | RTLD_LOCAL) : NULL;
  if (library == NULL || chdir("/") != 0) return 2;
  int (*describe)(const char*, eosmix_line_fn, void*) = NULL;
  *(void**)&describe = dlsym(library, "eosmix_describe_plugins");
  int found = 0;
  return describe(NULL, print_sesame, &found) == 0 && found ? dlclose(library) : 1;
}
