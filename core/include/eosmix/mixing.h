/* What a mixing rule sees of its components. C99. A component is any material: a model from any
 * plugin, or another mixture at the fractions that the deck gives it. */
#ifndef EOSMIX_MIXING_H
#define EOSMIX_MIXING_H

#include "eosmix/plugin.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The deck's `out_of_range`. */
enum eosmix_range_policy { EOSMIX_EXTRAPOLATE = 0, EOSMIX_CLAMP = 1, EOSMIX_REFUSE = 2 };

typedef struct eosmix_component {
  size_t size;
  const char* name;
  const eosmix_properties* properties;
  int32_t range_policy; /* eosmix_range_policy */

  /* Evaluates the block for any of the five pairs; any thread. You give the members from `size`
   * to `workspace`, with status and iterations set to 0, and leave the others NULL. The pitch is
   * that of your own block. As workspace pass your own, advanced past the rows that you declared:
   * the core has reserved the component's rows there.
   *
   * The result is checked as a host's is: a NaN fails the zone, and the range policy applies.
   * Under EOSMIX_TRIAL neither happens, which suits the iterates of a solver. */
  void (*evaluate)(const struct eosmix_component*, const eosmix_block* block);

  /* Writes the parts (see eosmix_parts_extension) of a block that evaluate() has filled. */
  void (*parts)(const struct eosmix_component*, const eosmix_block* block, double* parts);

  /* The component's extension of that name, or NULL; `instance` is what its functions take. */
  const void* (*extension)(const struct eosmix_component*, const char* name);
  const void* instance;

  /* The rows of workspace that evaluate() and parts() take, for calls during create(). */
  int64_t workspace_rows;

  /* Since 1.1. A mixture's own components, and their mass fractions; a model has none. */
  int64_t member_count;
  const struct eosmix_component* const* members;
  const double* member_fractions;
} eosmix_component;

#ifdef __cplusplus
}
#endif
#endif
