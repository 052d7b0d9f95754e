// Loads the native library as a JVM would, and finds its entry point. For musl, which has no JDK at hand.
#include <dlfcn.h>
#include <stdio.h>

int main(int count, char **words) {
  void *library = count == 2 ? dlopen(words[1], RTLD_NOW) : NULL;
  if (library == NULL || dlsym(library, "Java_dev_smartfl_internal_driver_Core_locate") == NULL) {
    fprintf(stderr, "%s\n", count == 2 ? dlerror() : "Usage: load LIBRARY");
    return 1;
  }
  return 0;
}
