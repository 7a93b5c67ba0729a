/* Optional abilities of a plugin, asked for by name. C99. A name ends in its version: a struct
 * may grow at its end under one name, and any other change takes a new name. */
#ifndef EOSMIX_EXTENSIONS_H
#define EOSMIX_EXTENSIONS_H

#include "eosmix/plugin.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Input pairs that a type solves itself, in place of the core's bracketed Newton method. */
#define EOSMIX_INVERSION "eosmix.inversion/1"
typedef struct eosmix_inversion_extension {
  size_t size;
  uint32_t pairs;   /* the eosmix_pair bits that invert() takes */
  uint32_t refused; /* pairs that do not determine a state; a host that gives one gets an error */
  /* As eosmix_type.evaluate. For (p, T) it finds the densest root; where the vapour is the stable
   * phase, the core finds that. */
  int32_t (*invert)(const void* instance, const eosmix_block* block);
  /* Since interface 1.1: pairs for which invert() may leave a zone EOSMIX_NOT_CONVERGED, to be
   * searched for by the core. */
  uint32_t unfinished;
} eosmix_inversion_extension;

/* The cold, electron and surface parts of p and e. The ion part is the rest of the total. */
#define EOSMIX_PARTS "eosmix.parts/1"
enum eosmix_part_row {
  EOSMIX_ROW_P_COLD = 0,
  EOSMIX_ROW_P_ELECTRON = 1,
  EOSMIX_ROW_P_SURFACE = 2,
  EOSMIX_ROW_E_COLD = 3,
  EOSMIX_ROW_E_ELECTRON = 4,
  EOSMIX_ROW_E_SURFACE = 5,
  EOSMIX_PART_ROWS = 6
};
typedef struct eosmix_parts_extension {
  size_t size;
  /* The block is evaluated, its components' states too, and no zone of it has failed. `parts` has
   * EOSMIX_PART_ROWS rows of the block's pitch, zero on entry. Any thread. */
  void (*parts)(const void* instance, const eosmix_block* block, double* parts);
} eosmix_parts_extension;

/* A quick proof that a state lies on the densest root of its own (p, T). Without it, a mixing
 * rule pays a (p, T) inversion to be sure, unless the model is EOSMIX_SINGLE_BRANCH. */
#define EOSMIX_BRANCHES "eosmix.branches/1"
typedef struct eosmix_branches_extension {
  size_t size;
  /* Sets densest[i] to 1 where, at temperature[i], p stays at or above pressure[i] at every greater
   * density, and to 0 where it does not or might not. At most a block of zones; any thread. */
  void (*densest)(const void* instance, int64_t count, const double* density,
                  const double* temperature, const double* pressure, int32_t* densest);
} eosmix_branches_extension;

/* The instance is exactly this stiffened gas: Flåtten et al. (2011), eq. 9. */
#define EOSMIX_STIFFENED_GAS "eosmix.stiffened_gas/1"
typedef struct eosmix_stiffened_gas_extension {
  size_t size;
  double gamma, p_inf, cv;
  double e_ref, s_ref, T_ref, rho_ref;
} eosmix_stiffened_gas_extension;

/* Likewise, but with a covolume: it is `gas` at the volume 1/rho - covolume. Since interface 1.1.
 */
#define EOSMIX_COVOLUME_GAS "eosmix.covolume_gas/1"
typedef struct eosmix_covolume_gas_extension {
  size_t size;
  const eosmix_stiffened_gas_extension* gas;
  double covolume;
} eosmix_covolume_gas_extension;

/* The instance is an EXP-6 fluid, and lends its kernel to a rule that makes one fluid of many. */
#define EOSMIX_EXP6 "eosmix.exp6/1"
typedef struct eosmix_exp6_fluids { /* one value a zone */
  size_t size;
  const double* epsilon; /* over k, in K */
  const double* r_min;
  const double* alpha;
  const double* molar_mass;
} eosmix_exp6_fluids;
typedef struct eosmix_exp6_extension {
  size_t size;
  double epsilon, r_min, alpha;
  const char* method; /* fluids mix only where these are equal */
  /* Both add to the rows from `pressure` to `de_dT`, at the block's density and temperature > 0,
   * and may set statuses. Any thread; no workspace. The first adds this instance's ideal gas, with
   * the given mass fraction and so at its partial density. */
  void (*add_ideal)(const void* instance, const eosmix_block* block, const double* mass_fraction);
  void (*add_excess)(const void* instance, const eosmix_block* block,
                     const eosmix_exp6_fluids* fluids);
} eosmix_exp6_extension;

/* The nodes of a tabulated model, for `eosmix check`. The extension is an eosmix_table. */
#define EOSMIX_TABLE "eosmix.table/1"

/* Of a plugin as a whole: says what a data file holds, for `eosmix info`. */
#define EOSMIX_FILE_INFO "eosmix.file_info/1"
enum eosmix_file_verdict {
  EOSMIX_FILE_DESCRIBED = 0,
  EOSMIX_FILE_FOREIGN = 1, /* not of this plugin's formats, which setup->fail may name */
  EOSMIX_FILE_FAULTY = 2   /* setup->fail has the reason */
};
typedef struct eosmix_file_info_extension {
  size_t size;
  /* The setup has no keys. Returns an eosmix_file_verdict. */
  int32_t (*describe)(const eosmix_setup* setup, const char* path, eosmix_line_fn write,
                      void* context);
  /* Since interface 1.1, for eosmix_read_records; may be NULL. Returns a verdict likewise. */
  int32_t (*records)(const eosmix_setup* setup, const char* path, int64_t material,
                     eosmix_record_fn take, void* context);
} eosmix_file_info_extension;

#ifdef __cplusplus
}
#endif
#endif
