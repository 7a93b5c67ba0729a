/* Where a material's phases coexist. C99; since interface 1.1.
 *
 * When a deck is opened, the core finds each model's vapour dome and tension cut-off from its
 * (rho, T) function. Both are curves in T along which the material changes volume at one pressure.
 * A model owes nothing for that, though a table can help with EOSMIX_SURFACE. A rule reads the
 * result through EOSMIX_COEXISTENCE. */
#ifndef EOSMIX_COEXISTENCE_H
#define EOSMIX_COEXISTENCE_H

#include "eosmix/plugin.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- For rules ------------------------------------------------------------------------------ */

/* A component is evaluated as it would be alone in a zone, unless the block has one of two flags.
 *   EOSMIX_STABLE_PHASES  Phase equilibrium: the lever rule on the curve `stable`, and no tension.
 *   EOSMIX_SINGLE_PHASE   No lever rule: the condensed phase may be stretched or superheated, and
 *                         (p, T) takes the densest root.
 * Under either, a model with no gas at low density is continued by one. */

/* One value a zone. Beyond a curve's temperatures the pressure is -infinity and the rest 0. */
typedef struct eosmix_saturation {
  size_t size;
  double* pressure;
  double* liquid_density; /* of the condensed phase, which may be a solid */
  double* vapour_density; /* 0 for void */
  double* liquid_modulus; /* rho dp/drho at constant T */
} eosmix_saturation;

typedef struct eosmix_curve {
  size_t size;
  double temperature_min, temperature_max;
  double critical_density; /* above every vapour's, and below every liquid's */
  /* Both take at most a block of zones, from any thread. */
  void (*saturate)(const struct eosmix_curve*, int64_t count, const double* temperature,
                   const eosmix_saturation* rows);
  /* Evaluates a block from (rho, T) by the lever rule, whether or not rho lies between the phases.
   * The temperatures must be on the curve. It needs no workspace. */
  void (*boil)(const struct eosmix_curve*, const eosmix_block* block);
} eosmix_curve;

/* The core gives this for every component. A mixture has no curves. */
#define EOSMIX_COEXISTENCE "eosmix.coexistence/1"
typedef struct eosmix_coexistence_extension {
  size_t size;
  const eosmix_curve* stable;  /* the dome; or else, as under roots = "densest", the cut-off */
  const eosmix_curve* cut_off; /* at the deck's p_min. Either may be NULL. */
  /* The material bears tension below this temperature, which may be 0 or infinity; and never at a
   * greater volume or energy than these. */
  double tension_temperature, tension_volume, tension_energy;
  /* Under either flag, p does not fall with rho in a phase, so that a state outside the curve is
   * the root of its own (p, T). */
  int32_t has_one_root;
} eosmix_coexistence_extension;

/* ---- For tables ----------------------------------------------------------------------------- */

typedef struct eosmix_surface_request {
  size_t size;
  /* Continue each single phase through a Maxwell-constructed dome, in place of its plateaus. */
  int32_t continued;
  /* Above this density or this temperature: where p is lower at some greater density of the
   * isotherm, give the least such p, with dp_drho = 0. So a melting loop becomes a plateau, and no
   * densest root moves. */
  double level_above, level_hotter;
  /* From (p, T): NULL, or rows between which to look first for the densest root. */
  const double* density_low;
  const double* density_high;
} eosmix_surface_request;

#define EOSMIX_SURFACE "eosmix.surface/1"
typedef struct eosmix_surface_extension {
  size_t size;
  /* As eosmix_type.evaluate, for all five pairs. */
  int32_t (*evaluate)(const void* instance, const eosmix_block* block,
                      const eosmix_surface_request* request);
  double least_density; /* below it the model is no gas that a mixture could rely on; or 0 */

  /* The isotherms that are Maxwell-constructed, rising in T; the densities are estimates. */
  int64_t plateau_count;
  const double* plateau_temperature;
  const double* plateau_pressure;
  const double* plateau_vapour_density;
  const double* plateau_liquid_density;
  /* The type is always continued, and leaves its dome to the core's lever rule. */
  int32_t always_continued;
  /* Its continued phases fit the plateaus so well that the lever rule is to be corrected until it
   * passes through the nodes of EOSMIX_TABLE. */
  int32_t through_nodes;
  /* Up to this temperature and from this density on, the plateaus give way to tension; or 0. */
  double tension_temperature, tension_density;
} eosmix_surface_extension;

#ifdef __cplusplus
}
#endif
#endif
