/* Ions and electrons at separate temperatures. C99; since interface 1.1.
 *
 * A model's free energy is taken to be a_ion(rho, T_ion) + a_electron(rho, T_electron). The model
 * offers the electrons' part, and the ions, with the cold curve, are the rest of its total. */
#ifndef EOSMIX_ELECTRONS_H
#define EOSMIX_ELECTRONS_H

#include "eosmix/plugin.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- For models ----------------------------------------------------------------------------- */

#define EOSMIX_ELECTRONS "eosmix.electrons/1"
typedef struct eosmix_electrons_extension {
  size_t size;
  /* As eosmix_type.evaluate, for the thermal electrons alone. It must take T = 0. */
  int32_t (*evaluate)(const void* instance, const eosmix_block* block);
  /* All that follows is optional. */
  uint32_t pairs; /* EOSMIX_PAIR_RHO_E, if evaluate() takes that too */
  /* For a block from (rho, e) of the ions: sets T near the root, or to NaN. It may use the other
   * rows that are not given. The nearer, the fewer evaluations the core makes. */
  void (*estimate_ions)(const void* instance, const eosmix_block* block);
  /* The free electrons for each ion, in at most a block of zones. */
  void (*mean_charge)(const void* instance, int64_t count, const double* density,
                      const double* electron_temperature, double* charge);
} eosmix_electrons_extension;

/* ---- For rules ------------------------------------------------------------------------------ */

/* A rule that declares EOSMIX_HAS_ELECTRONS, as its components all must, may get blocks with the
 * flag EOSMIX_TWO_TEMPERATURES, and passes that on to its components. In such a block
 *   - temperature, energy, de_drho and de_dT are the ions', and dp_dT is in their temperature;
 *   - pressure, dp_drho, entropy and component_energy are totals;
 *   - `electrons` has the rows below, of which the temperature is given.
 * The pairs are (rho, T), (rho, e) and (p, T). If the rule inverts (rho, e) itself, the flag
 * EOSMIX_GIVEN_ELECTRON_ENERGY may say that their energy is given in its place. Zones that the rule
 * leaves EOSMIX_NOT_CONVERGED then are searched for by the core. */
enum eosmix_electron_row {
  EOSMIX_ELECTRON_T = 0,
  EOSMIX_ELECTRON_P = 1,
  EOSMIX_ELECTRON_E = 2,
  EOSMIX_ELECTRON_S = 3,
  EOSMIX_ELECTRON_DP_DT = 4, /* of the total pressure */
  EOSMIX_ELECTRON_DE_DRHO = 5,
  EOSMIX_ELECTRON_DE_DT = 6,
  /* In a mixture the volumes shift with either temperature, and with them both energies. */
  EOSMIX_ELECTRON_DE_DT_ION = 7,
  EOSMIX_ION_DE_DT_ELECTRON = 8,
  /* The work that the electrons do, sum p_electron dV over the components, by the changes of the
   * volume, of T_ion and of T_electron. For a model that is their pressure, 0 and 0. */
  EOSMIX_ELECTRON_WORK_DV = 9,
  EOSMIX_ELECTRON_WORK_DT_ION = 10,
  EOSMIX_ELECTRON_WORK_DT = 11,
  EOSMIX_ELECTRON_ROWS = 12
};

#ifdef __cplusplus
}
#endif
#endif
