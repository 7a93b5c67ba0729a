/* eosmix: equations of state and their mixtures, zone by zone. The interface for hosts. C99.
 *
 * No function aborts, throws, writes to stdout or raises a floating-point trap. One that returns
 * `int` gives a negative eosmix_error on failure, and eosmix_last_error() then says why. Each
 * struct starts with its size, which the caller sets, and grows only at its end. */
#ifndef EOSMIX_EOSMIX_H
#define EOSMIX_EOSMIX_H

#include "eosmix/types.h"

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define EOSMIX_API __attribute__((visibility("default")))
#else
#define EOSMIX_API
#endif

enum eosmix_error {
  EOSMIX_ERROR_ARGUMENT = -1,    /* a NULL, a closed handle, arrays that make no sense */
  EOSMIX_ERROR_DECK = -2,        /* the deck, or a file or plugin that it needs */
  EOSMIX_ERROR_UNAVAILABLE = -3, /* the material cannot give that */
  EOSMIX_ERROR_SYSTEM = -4       /* out of memory, for instance */
};

/* The message of this thread's latest failed call. It lives until the thread's next failure. */
EOSMIX_API const char* eosmix_last_error(void);
/* "major.minor.patch" */
EOSMIX_API const char* eosmix_version(void);
/* "ok", "extrapolated", ... for an eosmix_status. */
EOSMIX_API const char* eosmix_status_name(int32_t status);

/* ---- Decks and materials -------------------------------------------------------------------- */

/* Handles. A closed one is refused with an error. Any thread may open, use or close them, but
 * none may close a handle while another is using it. */
typedef struct eosmix_deck eosmix_deck;
typedef struct eosmix_material eosmix_material; /* a mixture is a material too */

/* Serves the library's reads of decks and tables: copies up to `length` bytes of `path` from
 * `offset`, stores the file's whole size, and returns 0 or an errno value. Equal decks cause equal
 * sequences of calls on the opening thread, so the function may be an MPI collective. */
typedef int (*eosmix_read_fn)(void* context, const char* path, int64_t offset, int64_t length,
                              void* buffer, int64_t* file_size);

/* Zero or NULL stands for each member's default, and NULL for the struct stands for them all. */
typedef struct eosmix_options {
  size_t size;
  const char* units;            /* "SI", "cgs", "sesame" or "mbar"; default: the deck's */
  const char* temperature_unit; /* "K" (default), "eV" or "keV" */
  const char* directory;        /* what a text deck's paths are relative to; default: "." */
  eosmix_read_fn read;
  void* read_context;
} eosmix_options;

/* Open a deck from a file or a string. All its materials are checked and loaded at once. */
EOSMIX_API int eosmix_deck_open(const char* path, const eosmix_options* options,
                                eosmix_deck** deck);
EOSMIX_API int eosmix_deck_open_text(const char* text, const eosmix_options* options,
                                     eosmix_deck** deck);
/* Materials opened from the deck stay valid. Closing NULL does nothing. */
EOSMIX_API int eosmix_deck_close(eosmix_deck* deck);

/* The name of the deck's material or mixture number `index`, from 0, or NULL after the last. The
 * deck owns it. Since 1.1. */
EOSMIX_API int eosmix_deck_name(const eosmix_deck* deck, int64_t index, const char** name);

EOSMIX_API int eosmix_material_open(const eosmix_deck* deck, const char* name,
                                    eosmix_material** material);
EOSMIX_API int eosmix_material_close(eosmix_material* material);

/* Numbers are in the host's units. The handle owns the strings and arrays. */
typedef struct eosmix_material_info {
  size_t size;
  const char* name;
  const char* type;        /* its model or rule */
  int64_t component_count; /* 0 for a model */
  const char* const* component_names;
  const double* mass_fractions; /* the deck's, or NULL */
  double density_min, density_max;
  double temperature_min, temperature_max;
  double molar_mass, atomic_number, reference_density; /* 0 where unknown */
  int32_t has_entropy;
  int32_t has_parts;             /* the parts of p and e can be asked for */
  int32_t has_own_parts;         /* and they are more than "all is ion" */
  int32_t separate_temperatures; /* each component has its own, as under rule "pressure" */
  const char* units;             /* "SI", "cgs", "sesame" or "mbar" */
  const char* temperature_unit;
  int32_t is_consistent; /* p, e and s derive from one free energy */
  /* Since 1.1: the top of a model's vapour dome; all 0 where it has none. */
  double critical_temperature, critical_pressure, critical_density;
  double density_in_si, temperature_in_si; /* since 1.1: the host's units, in kg/m3 and K */
  int32_t has_electrons, has_mean_charge;  /* since 1.1; the first: it takes two temperatures */
  int64_t eospac_id;                       /* since 1.1; 0 for none */
} eosmix_material_info;
EOSMIX_API int eosmix_material_get_info(const eosmix_material* material,
                                        eosmix_material_info* info);

/* The nodes of a tabulated material; EOSMIX_ERROR_UNAVAILABLE for any other. */
EOSMIX_API int eosmix_material_get_table(const eosmix_material* material, eosmix_table* table);

/* Two phases in equilibrium, in the host's units. The liquid may be a solid. Where the model has no
 * vapour, the pressure and the vapour's density are 0. */
typedef struct eosmix_saturated {
  size_t size;
  double pressure;
  double liquid_density, vapour_density;
  double liquid_energy, vapour_energy;
  double liquid_entropy, vapour_entropy; /* 0 for a model without entropy */
} eosmix_saturated;
/* Returns an eosmix_status, as for a zone: EOSMIX_NO_SOLUTION above the critical temperature. A
 * material with no dome gives EOSMIX_ERROR_UNAVAILABLE. Since 1.1. */
EOSMIX_API int eosmix_material_saturate(const eosmix_material* material, double temperature,
                                        eosmix_saturated* phases);

/* ---- Evaluation ----------------------------------------------------------------------------- */

/* All are doubles, except the two marked int32_t. Energies and entropy are per mass. */
enum eosmix_quantity {
  /* Input or output. */
  EOSMIX_DENSITY = 0,
  EOSMIX_TEMPERATURE = 1,
  EOSMIX_PRESSURE = 2,
  EOSMIX_ENERGY = 3,
  EOSMIX_ENTROPY = 4,
  /* Output. */
  EOSMIX_FREE_ENERGY = 5,
  EOSMIX_SOUND_SPEED = 6,
  EOSMIX_CV = 7,
  EOSMIX_CP = 8,
  EOSMIX_GRUNEISEN = 9,
  EOSMIX_DP_DRHO = 10, /* at constant T */
  EOSMIX_DP_DT = 11,   /* at constant rho */
  EOSMIX_DE_DRHO = 12, /* at constant T */
  EOSMIX_P_COLD = 13,
  EOSMIX_P_ION = 14,
  EOSMIX_P_ELECTRON = 15,
  EOSMIX_P_SURFACE = 16,
  EOSMIX_E_COLD = 17,
  EOSMIX_E_ION = 18,
  EOSMIX_E_ELECTRON = 19,
  EOSMIX_E_SURFACE = 20,
  EOSMIX_ITERATIONS = 21, /* int32_t */
  EOSMIX_STATUS = 22,     /* int32_t: an eosmix_status */
  /* Input, in place of the energy. */
  EOSMIX_ENERGY_PER_VOLUME = 23,
  /* One value for each component. Input. */
  EOSMIX_MASS_FRACTIONS = 24,
  EOSMIX_MOLE_FRACTIONS = 25,
  EOSMIX_PARTIAL_DENSITIES = 26, /* in place of the density and the fractions */
  EOSMIX_PARTIAL_ENERGIES = 27,  /* per volume of the zone, in place of the component energies */
  /* Likewise, output. Under rule "pressure" the last two are inputs too. */
  EOSMIX_VOLUME_FRACTIONS = 28,
  EOSMIX_COMPONENT_DENSITIES = 29,
  EOSMIX_COMPONENT_PRESSURES = 30,
  EOSMIX_COMPONENT_ENERGIES = 31,
  EOSMIX_COMPONENT_TEMPERATURES = 32,
  /* Since 1.1. Output. */
  EOSMIX_FROZEN_SOUND_SPEED = 33, /* with nothing exchanged between phases or components; >= c */
  EOSMIX_VAPOUR_FRACTION = 34,    /* by mass; 1 above the critical temperature */
  /* Likewise, with one value for each component. */
  EOSMIX_COMPONENT_VAPOUR_FRACTIONS = 35,
  EOSMIX_COMPONENT_SOUND_SPEEDS = 36,
  EOSMIX_COMPONENT_CVS = 37,
  EOSMIX_COMPONENT_GRUNEISENS = 38,
  /* Since 1.1. Output; the first is an input too, beside the pressure. */
  EOSMIX_ENTHALPY = 39,
  EOSMIX_GIBBS_ENERGY = 40,
  EOSMIX_BULK_MODULUS = 41, /* rho c^2 */
  EOSMIX_DP_DE = 42,        /* at constant rho */
  EOSMIX_DP_DRHO_E = 43,    /* at constant e */
  /* Since 1.1, under two temperatures. The first two are inputs, outputs or guesses. */
  EOSMIX_ION_TEMPERATURE = 44,
  EOSMIX_ELECTRON_TEMPERATURE = 45,
  EOSMIX_CV_ION = 46,
  EOSMIX_CV_ELECTRON = 47,
  EOSMIX_S_ELECTRON = 48,
  EOSMIX_MEAN_CHARGE = 49 /* free electrons for each ion; under one temperature too */
};

/* Whether a quantity has one value for each component. */
static inline int eosmix_is_per_component(int32_t quantity) {
  return (quantity >= EOSMIX_MASS_FRACTIONS && quantity <= EOSMIX_COMPONENT_TEMPERATURES) ||
         (quantity >= EOSMIX_COMPONENT_VAPOUR_FRACTIONS && quantity <= EOSMIX_COMPONENT_GRUNEISENS);
}

/* A guess is the zone's previous density, temperature, pressure, component densities or component
 * temperatures. It may be the same memory as an output. */
enum eosmix_role { EOSMIX_INPUT = 0, EOSMIX_OUTPUT = 1, EOSMIX_GUESS = 2 };

/* One of the host's arrays, used in place. Component k of zone i is at the byte address
 * data + i * zone_stride + k * component_stride. An input's stride may be 0. */
typedef struct eosmix_array {
  size_t size;
  int32_t role;     /* eosmix_role */
  int32_t quantity; /* eosmix_quantity */
  const void* data; /* written through where the role is EOSMIX_OUTPUT */
  int64_t zone_stride;
  int64_t component_stride;
} eosmix_array;

static inline eosmix_array eosmix_strided(int32_t role, int32_t quantity, const void* data,
                                          int64_t zone_stride, int64_t component_stride) {
  const eosmix_array array = {sizeof(eosmix_array), role, quantity, data, zone_stride,
                              component_stride};
  return array;
}
/* Shorthands for contiguous arrays. eosmix_components is for data[zone][component]. */
static inline eosmix_array eosmix_input(int32_t quantity, const double* data) {
  return eosmix_strided(EOSMIX_INPUT, quantity, data, sizeof(double), 0);
}
static inline eosmix_array eosmix_guess(int32_t quantity, const double* data) {
  return eosmix_strided(EOSMIX_GUESS, quantity, data, sizeof(double), 0);
}
static inline eosmix_array eosmix_output(int32_t quantity, double* data) {
  return eosmix_strided(EOSMIX_OUTPUT, quantity, data, sizeof(double), 0);
}
static inline eosmix_array eosmix_statuses(int32_t* data) {
  return eosmix_strided(EOSMIX_OUTPUT, EOSMIX_STATUS, data, sizeof(int32_t), 0);
}
static inline eosmix_array eosmix_components(int32_t role, int32_t quantity, const double* data,
                                             int64_t component_count) {
  const int64_t word = sizeof(double);
  return eosmix_strided(role, quantity, data, component_count * word, word);
}

/* Evaluates one zone or many. `arrays` lists the inputs, the outputs wanted and any guesses, in any
 * order. The inputs are one pair out of (rho, e), (rho, T), (rho, p), (rho, s), (p, T), (p, e),
 * (p, s) and (p, h), and for a mixture each zone's fractions, which default to the deck's.
 * Ions and electrons have separate temperatures where the inputs are (rho, T_ion, T_electron),
 * (p, T_ion, T_electron) or (rho, e, e_electron), with e the total.
 *
 * Returns the greatest eosmix_status of any zone, or a negative eosmix_error, after which nothing
 * has been written. A zone that fails keeps its outputs as they were, but for its status. Many
 * threads may evaluate one material at once. */
EOSMIX_API int eosmix_evaluate(const eosmix_material* material, int64_t zone_count,
                               const eosmix_array* arrays, int64_t array_count);

/* Says in words why zone `zone` (from 0) of these arrays has its status, and returns that status.
 * It evaluates the zone again and writes no output array. `reason` ends in a NUL. */
EOSMIX_API int eosmix_explain(const eosmix_material* material, int64_t zone,
                              const eosmix_array* arrays, int64_t array_count, char* reason,
                              int64_t reason_size);

/* ---- One zone a call. Since 1.1 -------------------------------------------------------------- */

/* A kind of evaluation whose checks, units and dispatch are settled. A handle, as above. */
typedef struct eosmix_call eosmix_call;

/* Lists eosmix_quantity values, in the order in which each call has their numbers. One that has a
 * value for each component takes that many places. The status is no output, and the iterations come
 * as a double. The call stays valid when the material is closed. */
EOSMIX_API int eosmix_call_prepare(const eosmix_material* material, const int32_t* inputs,
                                   int64_t input_count, const int32_t* guesses, int64_t guess_count,
                                   const int32_t* outputs, int64_t output_count,
                                   eosmix_call** call);
EOSMIX_API int eosmix_call_close(eosmix_call* call);

/* Evaluates one zone, with the bits, the status and the promises of eosmix_evaluate. `given` has
 * the inputs, and then the guesses. `outputs` may overlap the guesses. */
EOSMIX_API int eosmix_call_zone(const eosmix_call* call, const double* given, double* outputs);
/* The same, for Fortran, where only a subroutine can be pure and have outputs. */
EOSMIX_API void eosmix_call_zone_subroutine(const eosmix_call* call, const double* given,
                                            double* outputs, int* status);
/* As eosmix_explain. */
EOSMIX_API int eosmix_call_explain(const eosmix_call* call, const double* given, char* reason,
                                   int64_t reason_size);
/* Stores how many numbers `given` and `outputs` have. */
EOSMIX_API int eosmix_call_sizes(const eosmix_call* call, int64_t* given, int64_t* outputs);

/* ---- Units ---------------------------------------------------------------------------------- */

/* Stores what 1 in the host's unit of `quantity` is in SI. */
EOSMIX_API int eosmix_unit_in_si(const eosmix_material* material, int32_t quantity, double* value);

/* ---- Descriptions, for people --------------------------------------------------------------- */

/* The plugins that a deck would see, with their parameters. `deck_path` may be NULL. */
EOSMIX_API int eosmix_describe_plugins(const char* deck_path, eosmix_line_fn write, void* context);
/* What a deck holds, or a table that some plugin can read. */
EOSMIX_API int eosmix_describe_file(const char* path, const eosmix_options* options,
                                    eosmix_line_fn write, void* context);

/* Hands over each record of one material of a SESAME file, LANL's or Sandia's. Returns their
 * count, which is 0 where the file lacks the material. Since 1.1. */
EOSMIX_API int eosmix_read_records(const char* path, int64_t material,
                                   const eosmix_options* options, eosmix_record_fn take,
                                   void* context);

/* ---- Logging, for the whole process. Evaluation never logs. --------------------------------- */

typedef void (*eosmix_log_fn)(void* context, int32_t level, const char* message);

/* Sends messages of `level` (an eosmix_log_level) and above to `write`, or to stderr where that is
 * NULL. The default is EOSMIX_LOG_WARNING to stderr. Calls of `write` never overlap. */
EOSMIX_API int eosmix_log_to(eosmix_log_fn write, void* context, int32_t level);
/* Adds a line of the host's, or of a layer above this interface. Since 1.1. */
EOSMIX_API int eosmix_log_write(int32_t level, const char* message);
/* Starts each message with "[rank N]"; a negative rank stops that. */
EOSMIX_API int eosmix_log_rank(int64_t rank);
/* A warning is logged once and then counted. This logs the counts and starts afresh. */
EOSMIX_API int eosmix_log_flush(void);

#ifdef __cplusplus
}
#endif
#endif
