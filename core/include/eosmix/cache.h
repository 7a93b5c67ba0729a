/* Arrays that take long to prepare, shared by the processes of a machine. C99; since interface 1.1.
 *
 * Where the deck has a `cache` and a type has a parameter marked EOSMIX_CACHED, the core may call
 * create() more than once. In a rehearsal the type prepares its arrays and hands each to keep();
 * that instance is destroyed, and what it logs is dropped. For the instance that stays, the type
 * takes them from recall() in the same order, and reads no file. So the arrays may depend only on
 * the material's keys and the marked files, and may hold no pointers. sdk/memo.hpp does it in C++.
 */
#ifndef EOSMIX_CACHE_H
#define EOSMIX_CACHE_H

#include "eosmix/plugin.h"

/* One of the two functions is NULL. */
typedef struct eosmix_cache {
  size_t size;
  /* Copies the bytes. */
  void (*keep)(const struct eosmix_cache*, const void* data, int64_t bytes);
  /* The next array: read-only, aligned to 64 bytes, and valid while the instance is. NULL where
   * there is none; create() should then fail, and the core prepares the arrays anew. */
  const void* (*recall)(const struct eosmix_cache*, int64_t* bytes);
} eosmix_cache;

#endif
