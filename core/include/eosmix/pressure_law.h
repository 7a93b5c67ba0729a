/* A model that is a law p(rho, e), as most hydrocode routines are. C99; since interface 1.1.
 *
 * Its type leaves `evaluate` NULL, and its instance offers this extension. The core then takes the
 * heat capacity to be constant, so that e = e_c(rho) + cv T, and serves every input pair. p(rho, e)
 * and the sound speed stay exactly the law's. */
#ifndef EOSMIX_PRESSURE_LAW_H
#define EOSMIX_PRESSURE_LAW_H

#include "eosmix/plugin.h"

#ifdef __cplusplus
extern "C" {
#endif

enum eosmix_temperature_law {
  /* e_c is the isentrope through (rho0, e0 - cv T0). A law that is linear in e then derives from a
   * free energy, with s = 0 at (rho0, T0). Any other has no entropy, nor have the next two. */
  EOSMIX_COMPLETED = 0,
  /* T = T0 + (e - e0)/cv, which counts compression as heat. */
  EOSMIX_SIMPLE = 1,
  /* The simple law, less the work of compression along the isentrope through (rho0, e0). */
  EOSMIX_SIMPLE_LESS_WORK = 2
};

typedef struct eosmix_law_rows { /* one value a zone */
  size_t size;
  int64_t count; /* 1..EOSMIX_MAX_BLOCK */
  const double* density;
  const double* energy;
  double* pressure; /* NaN where the law has none */
  double* dp_drho;  /* at constant e */
  double* dp_de;
} eosmix_law_rows;

#define EOSMIX_PRESSURE_LAW "eosmix.pressure_law/1"
typedef struct eosmix_pressure_law {
  size_t size;
  /* Under the rules of eosmix_type.evaluate, but the rows may hold any numbers. */
  void (*pressure)(const void* instance, const eosmix_law_rows* rows);
  int32_t has_slopes;  /* or else it leaves the last two rows, and the core takes differences */
  int32_t temperature; /* eosmix_temperature_law */
  double rho0, e0, T0; /* the reference state. The law may have a kink at rho0. */
  double cv;
  double pole; /* the density from which on the law means nothing; 0 or infinity for none */
} eosmix_pressure_law;

#ifdef __cplusplus
}
#endif
#endif
