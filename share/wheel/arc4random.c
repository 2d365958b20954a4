/* The archives of expat and libstdc++ call these, which glibc has only from 2.36 on. */
#include <stdint.h>
#include <sys/random.h>

/* Both ask for a few bytes, and getentropy gives up to 256. */
void arc4random_buf(void *bytes, size_t size) {
  if (getentropy(bytes, size) != 0)
    __builtin_trap();
}

uint32_t arc4random(void) {
  uint32_t value = 0;
  arc4random_buf(&value, sizeof value);
  return value;
}
