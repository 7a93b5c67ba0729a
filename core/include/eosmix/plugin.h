/* The interface for plugin authors. C99. A plugin links to nothing of eosmix.
 *
 * A plugin is a shared object that exports eosmix_plugin_entry(). It lists types: models and
 * mixing rules. A type owes one function, (rho, T) -> p, e, s and the first derivatives of p and
 * e on a block of zones. The core derives the rest. Anything more is a named extension
 * (extensions.h). Mixing rules also read mixing.h.
 *
 * Everything is in SI and per mass. Each struct starts with its size and grows only at its end;
 * a member beyond the size that a plugin gives counts as zero. */
#ifndef EOSMIX_PLUGIN_H
#define EOSMIX_PLUGIN_H

#include "eosmix/types.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The core loads plugins of its own major version and of any minor version. */
#define EOSMIX_ABI_MAJOR 1
#define EOSMIX_ABI_MINOR 1

#define EOSMIX_MAX_BLOCK 128   /* zones in one block, at most */
#define EOSMIX_REASON_SIZE 512 /* bytes behind eosmix_block.reason */

/* Which two rows of a block are given. Each is one bit, so that they also form sets. */
enum eosmix_pair {
  EOSMIX_PAIR_RHO_T = 1,
  EOSMIX_PAIR_RHO_E = 2,
  EOSMIX_PAIR_RHO_P = 4,
  EOSMIX_PAIR_P_T = 8,
  EOSMIX_PAIR_RHO_S = 16,
  EOSMIX_PAIR_RHO_COMPONENT_E = 32, /* density, and component_energy */
  EOSMIX_PAIR_P_COMPONENT_T = 64    /* pressure, and component_temperature */
};

enum eosmix_block_flag {
  EOSMIX_WANT_ENTROPY = 1,     /* without it, the entropy row may be left alone */
  EOSMIX_WANT_COMPONENTS = 2,  /* likewise the rows of the components' states */
  EOSMIX_GUESS_STATE = 4,      /* density, temperature, pressure: those not given hold guesses */
  EOSMIX_GUESS_COMPONENTS = 8, /* so do component_density and component_temperature */
  EOSMIX_TRIAL = 16,           /* see eosmix_component.evaluate */
  EOSMIX_STABLE_PHASES = 32,   /* these two are for rules: see coexistence.h */
  EOSMIX_SINGLE_PHASE = 64,
  EOSMIX_TWO_TEMPERATURES = 128, /* and so are these: see electrons.h */
  EOSMIX_GIVEN_ELECTRON_ENERGY = 256
};

/* Zones to evaluate. A row is an array with one value a zone; no two rows overlap. The caller
 * owns them all. The given rows are finite, with density > 0 and temperature >= 0, and must be
 * left as they are. A guess may be any number; NaN stands for none. */
typedef struct eosmix_block {
  size_t size;
  int64_t count;  /* 1..EOSMIX_MAX_BLOCK */
  int64_t pitch;  /* >= count: row k of a group of rows starts at [k * pitch] */
  uint32_t given; /* an eosmix_pair */
  uint32_t flags; /* eosmix_block_flag */

  double* density;
  double* temperature;
  double* pressure;
  double* energy;
  double* entropy;
  double* dp_drho; /* at constant T */
  double* dp_dT;   /* at constant rho */
  double* de_drho;
  double* de_dT;

  int32_t* status;     /* EOSMIX_OK on entry; a failed zone needs no other output */
  int32_t* iterations; /* 0 on entry */
  char* reason;        /* NULL, or count is 1 and the host asks why the status is not ok */
  double* workspace;   /* eosmix_properties.workspace_rows rows, yours during the call */

  /* Only under EOSMIX_GIVES_ACOUSTICS. */
  double* sound_speed_squared;
  double* gruneisen;

  /* Only for mixing rules: one row a component. The fractions are >= 0 and add up to 1. A
   * component at 0 drops out, and its state is written as zeros. */
  const double* mass_fraction;
  double* volume_fraction;
  double* component_density;
  double* component_temperature;
  double* component_pressure;
  double* component_energy;

  /* Since interface 1.1, and only under EOSMIX_TWO_TEMPERATURES. */
  double* electrons;
} eosmix_block;

enum eosmix_property_flag {
  /* p rises with rho at every T, and with T at every rho: a guess cannot lead to another root. */
  EOSMIX_SINGLE_BRANCH = 1,
  /* The type writes sound_speed_squared and gruneisen itself. */
  EOSMIX_GIVES_ACOUSTICS = 2,
  /* p, e and s are fitted separately, and do not derive from one free energy. */
  EOSMIX_INCONSISTENT = 4,
  /* A zone takes many microseconds, so a mixing rule should not sample the type widely. */
  EOSMIX_SLOW = 8,
  /* A rule takes EOSMIX_TWO_TEMPERATURES. For a model the core sets it: see electrons.h. */
  EOSMIX_HAS_ELECTRONS = 16,
  /* A rule is faster where a block's zones hold the same components, so the core groups them.
   * It reads no guess of the components for a zone that holds only one. */
  EOSMIX_LIKES_GROUPS = 32,
  /* A rule only adds up volumes, energies and entropies at one p and T, so another such rule may
   * take its members for its own. */
  EOSMIX_ADDITIVE = 64
};

enum eosmix_part { EOSMIX_PART_COLD = 1, EOSMIX_PART_ION = 2, EOSMIX_PART_ELECTRON = 4 };

/* What create() says of the new instance. The core fills in the defaults first. */
typedef struct eosmix_properties {
  size_t size;
  /* The valid range; default 0..infinity. Outside it, extrapolate if you can: the core flags the
   * zone. Where the range is no box, set EOSMIX_EXTRAPOLATED yourself. */
  double density_min, density_max;
  double temperature_min, temperature_max;
  double molar_mass;        /* kg/mol; default: the deck's molar_mass, or 0 for unknown */
  double atomic_number;     /* summed over the same formula unit, or 0 for unknown */
  double reference_density; /* of the condensed phase, or 0: a hint for first guesses */
  int64_t workspace_rows;
  uint32_t flags;         /* eosmix_property_flag */
  const char* no_entropy; /* NULL, or why the instance has no entropy. The core copies it. */
  const char* no_parts;   /* likewise for the parts; without their extension, all is ion */
  /* Since interface 1.1: with no_parts, the eosmix_part bits that can be had all the same. */
  uint32_t some_parts;
} eosmix_properties;

/* The forms that a deck value may take. A parameter may allow several. */
enum eosmix_form {
  EOSMIX_NUMBER = 1,
  EOSMIX_INTEGER = 2,
  EOSMIX_TEXT = 4,
  EOSMIX_PATH = 8,     /* text, which the core makes relative to the deck */
  EOSMIX_NUMBERS = 16, /* a list; a list of lists arrives row after row */
  EOSMIX_TEXTS = 32,
  EOSMIX_REQUIRED = 64,       /* no form: the deck must give the key */
  EOSMIX_PER_COMPONENT = 128, /* no form: the list has one entry for each component */
  EOSMIX_CACHED = 256         /* no form: what is made of this path's file goes through cache.h */
};

/* A deck key. The core checks, converts and documents it. */
typedef struct eosmix_parameter {
  size_t size;
  const char* name;
  uint32_t forms;       /* eosmix_form */
  const char* unit;     /* its SI unit, such as "J/(kg K)"; NULL for none */
  const char* fallback; /* the default, in SI, as text; NULL for none */
  const char* choices;  /* the texts allowed, as "a|b|c"; NULL for any */
  const char* help;
} eosmix_parameter;

struct eosmix_cache;
struct eosmix_component;

/* The core's services. The struct and all that its functions return live until create() ends. */
typedef struct eosmix_setup {
  size_t size;
  const char* name; /* the material's name in the deck */
  /* How many numbers or texts the key holds, its default included. */
  int64_t (*count)(const struct eosmix_setup*, const char* key);
  /* Entry `index` of the key (0 for a single value), in SI; NaN or NULL where there is none. */
  double (*number)(const struct eosmix_setup*, const char* key, int64_t index);
  const char* (*text)(const struct eosmix_setup*, const char* key, int64_t index);
  /* Says why create() returns NULL. With a key, the message reads "file:line: materials.name:
   * key = value <problem>"; the key may be NULL. */
  void (*fail)(const struct eosmix_setup*, const char* key, const char* problem);
  void (*log)(const struct eosmix_setup*, int32_t level, const char* message);
  /* Read files with this, because the host may serve them from another rank. Copies up to `length`
   * bytes from `offset`, stores the file's size, and returns NULL; or returns what went wrong. */
  const char* (*read)(const struct eosmix_setup*, const char* path, int64_t offset, int64_t length,
                      void* buffer, int64_t* file_size);
  /* For a mixing rule. The components themselves outlive the instance. */
  int64_t component_count;
  const struct eosmix_component* const* components;

  /* Since interface 1.1, for models that read large files. */
  const struct eosmix_cache* cache; /* or NULL */
  /* The deck's materials of this type, this one too, for their keys alone; NULL after the last. */
  const struct eosmix_setup* (*sibling)(const struct eosmix_setup*, int64_t index);
  /* One object for all of them: `make` is called by the first that asks, and `destroy` once the
   * deck is open. */
  void* (*shared)(const struct eosmix_setup*, void* (*make)(void), void (*destroy)(void*));
} eosmix_setup;

enum eosmix_kind { EOSMIX_MODEL = 1, EOSMIX_RULE = 2 };

typedef struct eosmix_type {
  size_t size;
  const char* name; /* the deck's `model` or `rule` */
  const char* help;
  int32_t kind; /* eosmix_kind */
  int64_t parameter_count;
  const eosmix_parameter* parameters;
  /* Makes an instance, or calls setup->fail and returns NULL. Any thread. */
  void* (*create)(const eosmix_setup* setup, eosmix_properties* properties);
  void (*destroy)(void* instance);
  /* The one function owed: block->given is EOSMIX_PAIR_RHO_T. Many threads call it at once, with
   * floating-point traps off. No lock, allocation, I/O or hidden state, and a zone's bits must not
   * depend on its neighbours. Returns 0. After any other value the core tries the zones one by
   * one and fails those that return it again. NULL for a model of pressure_law.h. */
  int32_t (*evaluate)(const void* instance, const eosmix_block* block);
  /* The named extension, valid while the instance is, or NULL. May itself be NULL. */
  const void* (*extension)(const void* instance, const char* name);
} eosmix_type;

/* Lives, with all that it points to, while the plugin is loaded. */
typedef struct eosmix_plugin {
  size_t size;
  int32_t abi_major, abi_minor; /* EOSMIX_ABI_MAJOR, EOSMIX_ABI_MINOR */
  const char* name;
  const char* version;
  int64_t type_count;
  const eosmix_type* types;
  /* An extension of the plugin as a whole, or NULL. May itself be NULL. */
  const void* (*extension)(const char* name);
} eosmix_plugin;

/* The core calls it whenever it opens a deck, from one thread at a time. */
#if defined(__GNUC__)
__attribute__((visibility("default")))
#endif
const eosmix_plugin*
eosmix_plugin_entry(void);

#ifdef __cplusplus
}
#endif
#endif
