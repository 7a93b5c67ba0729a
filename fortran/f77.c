/* Entry points for FORTRAN 77: integer handles, arguments by reference, blank-padded strings.
 * docs/fortran77.md is their manual. Names end in an underscore, and the lengths of strings follow
 * the other arguments, as with gfortran, flang and Intel's compilers. */
#include <stdlib.h>
#include <string.h>

#include "eosmix/eosmix.h"

typedef EOSMIX_F77_INTEGER integer;

enum { none = -1, most_outputs = 40, most_arrays = 5 + 2 * most_outputs };

/* A fault that this file finds itself, until the next call; else the library has the message. */
static __thread const char* own_error;

static integer conclude(int code) {
  if (code < 0) own_error = NULL;
  return code < 0 || code >= EOSMIX_INVALID_INPUT ? code : 0;
}

static integer refuse(const char* message) {
  own_error = message;
  return EOSMIX_ERROR_ARGUMENT;
}

static void* handle_of(const integer* number) {
  return (void*)(uintptr_t)*number; /* NOLINT(performance-no-int-to-ptr): a handle is a number */
}

/* The caller frees the result. */
static char* to_c(const char* text, size_t length) {
  while (length > 0 && text[length - 1] == ' ') --length;
  char* const copy = calloc(length + 1, 1);
  return copy != NULL ? memcpy(copy, text, length) : NULL;
}

static void to_fortran(const char* text, char* padded, size_t length) {
  for (size_t i = 0; i < length; ++i) {
    if (*text != '\0') {
      padded[i] = *text++;
    } else {
      padded[i] = ' ';
    }
  }
}

static eosmix_material_info info_of(const integer* material, integer* error) {
  eosmix_material_info info = {.size = sizeof info};
  *error = conclude(eosmix_material_get_info(handle_of(material), &info));
  return info;
}

typedef int (*open_fn)(const char*, const eosmix_options*, eosmix_deck**);

/* SUBROUTINE READER(PATH, OFFSET, LENGTH, BUFFER, FSIZE, IERR) */
typedef void (*reader_fn)(const char* path, const int64_t* offset, const int64_t* length,
                          void* buffer, int64_t* file_size, integer* error, size_t path_length);

/* This thread's reader; NULL for the library's own. */
static __thread reader_fn host_reader;

static int forward_read(void* context, const char* path, int64_t offset, int64_t length,
                        void* buffer, int64_t* file_size) {
  (void)context;
  integer error = 0;
  host_reader(path, &offset, &length, buffer, file_size, &error, strlen(path));
  return (int)error;
}

void eosmix_read_by_(reader_fn reader, const integer* on) { host_reader = *on ? reader : NULL; }

static integer open_deck(open_fn open, char* source, char* units, char* temperature_unit,
                         integer* deck) {
  const eosmix_options options = {.size = sizeof options,
                                  .units = units,
                                  .temperature_unit = temperature_unit,
                                  .read = host_reader != NULL ? forward_read : NULL};
  eosmix_deck* opened = NULL;
  const int code = open(source, &options, &opened);
  *deck = (integer)(uintptr_t)opened;
  free(source);
  free(units);
  free(temperature_unit);
  return conclude(code);
}

void eosmix_open_(const char* path, const char* units, const char* temperature_unit, integer* deck,
                  integer* error, size_t path_length, size_t units_length, size_t unit_length) {
  *error = open_deck(eosmix_deck_open, to_c(path, path_length), to_c(units, units_length),
                     to_c(temperature_unit, unit_length), deck);
}

void eosmix_open_lines_(const char* lines, const integer* count, const char* units,
                        const char* temperature_unit, integer* deck, integer* error,
                        size_t line_length, size_t units_length, size_t unit_length) {
  const size_t line_count = *count > 0 ? (size_t)*count : 0;
  char* const text = calloc(line_count * (line_length + 1) + 1, 1);
  for (size_t i = 0; text != NULL && i < line_count; ++i) {
    memcpy(text + i * (line_length + 1), lines + i * line_length, line_length);
    text[i * (line_length + 1) + line_length] = '\n';
  }
  *error = open_deck(eosmix_deck_open_text, text, to_c(units, units_length),
                     to_c(temperature_unit, unit_length), deck);
}

void eosmix_close_(integer* deck, integer* error) {
  *error = conclude(eosmix_deck_close(handle_of(deck)));
  *deck = 0;
}

void eosmix_find_(const integer* deck, const char* name, integer* material, integer* components,
                  integer* error, size_t name_length) {
  char* const c_name = to_c(name, name_length);
  eosmix_material* opened = NULL;
  *error = conclude(eosmix_material_open(handle_of(deck), c_name, &opened));
  free(c_name);
  *material = (integer)(uintptr_t)opened;
  *components = *error == 0 ? (integer)info_of(material, error).component_count : 0;
}

void eosmix_release_(integer* material, integer* error) {
  *error = conclude(eosmix_material_close(handle_of(material)));
  *material = 0;
}

void eosmix_component_(const integer* material, const integer* k, char* name, integer* error,
                       size_t name_length) {
  const eosmix_material_info info = info_of(material, error);
  if (*error == 0 && (*k < 1 || *k > info.component_count)) {
    *error = refuse("K must lie between 1 and the number of components");
  }
  to_fortran(*error == 0 ? info.component_names[*k - 1] : "", name, name_length);
}

void eosmix_properties_(const integer* material, double* molar_mass, double* atomic_number,
                        double* reference_density, integer* error) {
  const eosmix_material_info info = info_of(material, error);
  *molar_mass = info.molar_mass;
  *atomic_number = info.atomic_number;
  *reference_density = info.reference_density;
}

void eosmix_grid_(const integer* material, const integer* room, integer* density_count,
                  double* density, integer* temperature_count, double* temperature,
                  integer* error) {
  eosmix_table table = {.size = sizeof table};
  *error = conclude(eosmix_material_get_table(handle_of(material), &table));
  *density_count = (integer)table.density_count;
  *temperature_count = (integer)table.temperature_count;
  if (*error == 0 && (*density_count > *room || *temperature_count > *room)) {
    *error = refuse("NMAX is less than the NRHO or NT of the table");
  }
  if (*error != 0) return;
  const eosmix_material_info info = info_of(material, error);
  for (int64_t i = 0; i < table.density_count; ++i)
    density[i] = table.density[i] / info.density_in_si;
  for (int64_t j = 0; j < table.temperature_count; ++j)
    temperature[j] = table.temperature[j] / info.temperature_in_si;
}

void eosmix_saturate_(const integer* material, const double* temperature, double* pressure,
                      double* density, double* energy, integer* error) {
  eosmix_saturated phases = {.size = sizeof phases};
  *error = conclude(eosmix_material_saturate(handle_of(material), *temperature, &phases));
  if (*error != 0) return;
  *pressure = phases.pressure;
  density[0] = phases.liquid_density;
  density[1] = phases.vapour_density;
  energy[0] = phases.liquid_energy;
  energy[1] = phases.vapour_energy;
}

void eosmix_message_(char* message, size_t length) {
  to_fortran(own_error != NULL ? own_error : eosmix_last_error(), message, length);
}

void eosmix_logging_(const integer* level, const integer* rank) {
  eosmix_log_to(NULL, NULL, (int32_t)*level);
  eosmix_log_rank(*rank);
}

typedef struct {
  eosmix_array arrays[most_arrays];
  int64_t count;
} array_list;

/* Strides are in elements. */
static void add(array_list* list, int32_t role, integer quantity, const double* data,
                integer zone_stride, integer component_stride) {
  const int64_t word = sizeof(double);
  if (quantity == none) return;
  if (!eosmix_is_per_component((int32_t)quantity)) zone_stride = 1;
  list->arrays[list->count++] =
      eosmix_strided(role, (int32_t)quantity, data, zone_stride * word, component_stride * word);
}

static integer evaluate(const integer* material, integer zones, array_list* list, integer* status) {
  /* The library writes 4 bytes: the low ones of an integer whose others are cleared. */
  const integer one = 1;
  const size_t low = *(const char*)&one == 1 ? 0 : sizeof(integer) - sizeof(int32_t);
  for (integer i = 0; sizeof(integer) > sizeof(int32_t) && i < zones; ++i) status[i] = 0;
  list->arrays[list->count++] =
      eosmix_strided(EOSMIX_OUTPUT, EOSMIX_STATUS, (char*)status + low, sizeof(integer), 0);
  const int code = eosmix_evaluate(handle_of(material), zones, list->arrays, list->count);
  for (integer i = 0; code < 0 && i < zones; ++i) status[i] = EOSMIX_INVALID_INPUT;
  return conclude(code);
}

void eosmix_rho_e_(const integer* material, const integer* zones, const double* density,
                   const double* energy, const double* fractions, const integer* zone_stride,
                   const integer* component_stride, double* pressure, double* temperature,
                   double* sound_speed, integer* status, integer* error) {
  array_list list;
  list.count = 0;
  add(&list, EOSMIX_INPUT, EOSMIX_DENSITY, density, 1, 0);
  add(&list, EOSMIX_INPUT, EOSMIX_ENERGY, energy, 1, 0);
  add(&list, EOSMIX_INPUT, *component_stride != 0 ? EOSMIX_MASS_FRACTIONS : none, fractions,
      *zone_stride, *component_stride);
  add(&list, EOSMIX_OUTPUT, EOSMIX_PRESSURE, pressure, 1, 0);
  add(&list, EOSMIX_OUTPUT, EOSMIX_TEMPERATURE, temperature, 1, 0);
  add(&list, EOSMIX_OUTPUT, EOSMIX_SOUND_SPEED, sound_speed, 1, 0);
  *error = evaluate(material, *zones, &list, status);
}

#define EOSMIX_F77_INPUTS                                                          \
  const integer *first, const double *x1, const integer *second, const double *x2, \
      const integer *third, const double *x3, const integer *zone_stride,          \
      const integer *component_stride

static void add_inputs(array_list* list, EOSMIX_F77_INPUTS) {
  list->count = 0;
  add(list, EOSMIX_INPUT, *first, x1, *zone_stride, *component_stride);
  add(list, EOSMIX_INPUT, *second, x2, *zone_stride, *component_stride);
  add(list, EOSMIX_INPUT, *third, x3, *zone_stride, *component_stride);
}

static int is_guess(integer quantity) {
  return quantity <= EOSMIX_PRESSURE || quantity == EOSMIX_COMPONENT_DENSITIES ||
         quantity == EOSMIX_COMPONENT_TEMPERATURES || quantity == EOSMIX_ION_TEMPERATURE ||
         quantity == EOSMIX_ELECTRON_TEMPERATURE;
}

void eosmix_eval4_(const integer* material, const integer* zones, const integer* more,
                   const double* x0, EOSMIX_F77_INPUTS, const integer* output_count,
                   const integer* outputs, double* table, const integer* leading,
                   const integer* warm, integer* status, integer* error) {
  const int64_t components = info_of(material, error).component_count;
  if (*output_count < 0 || *output_count > most_outputs) *error = refuse("NOUT must lie in 0..40");
  if (*leading < *zones) *error = refuse("LDOUT must be at least N");
  array_list list;
  add_inputs(&list, first, x1, second, x2, third, x3, zone_stride, component_stride);
  add(&list, EOSMIX_INPUT, *more, x0, *zone_stride, *component_stride);
  for (integer j = 0; *error == 0 && j < *output_count; ++j) {
    if (outputs[j] == EOSMIX_STATUS || outputs[j] == EOSMIX_ITERATIONS) {
      *error = refuse("OUT holds reals, so IQOUT cannot name the status or the iterations");
    }
    add(&list, EOSMIX_OUTPUT, outputs[j], table, 1, *leading);
    if (*warm != 0 && is_guess(outputs[j]))
      add(&list, EOSMIX_GUESS, outputs[j], table, 1, *leading);
    table += *leading * (eosmix_is_per_component((int32_t)outputs[j]) ? components : 1);
  }
  for (integer i = 0; *error != 0 && i < *zones; ++i) status[i] = EOSMIX_INVALID_INPUT;
  if (*error == 0) *error = evaluate(material, *zones, &list, status);
}

void eosmix_eval_(const integer* material, const integer* zones, EOSMIX_F77_INPUTS,
                  const integer* output_count, const integer* outputs, double* table,
                  const integer* leading, const integer* warm, integer* status, integer* error) {
  const integer no_more = none;
  eosmix_eval4_(material, zones, &no_more, NULL, first, x1, second, x2, third, x3, zone_stride,
                component_stride, output_count, outputs, table, leading, warm, status, error);
}

void eosmix_why4_(const integer* material, const integer* zone, const integer* more,
                  const double* x0, EOSMIX_F77_INPUTS, char* reason, size_t length) {
  array_list list;
  add_inputs(&list, first, x1, second, x2, third, x3, zone_stride, component_stride);
  add(&list, EOSMIX_INPUT, *more, x0, *zone_stride, *component_stride);
  char words[640];
  const int code =
      eosmix_explain(handle_of(material), *zone - 1, list.arrays, list.count, words, sizeof words);
  to_fortran(code < 0 ? eosmix_last_error() : words, reason, length);
}

void eosmix_why_(const integer* material, const integer* zone, EOSMIX_F77_INPUTS, char* reason,
                 size_t length) {
  const integer no_more = none;
  eosmix_why4_(material, zone, &no_more, NULL, first, x1, second, x2, third, x3, zone_stride,
               component_stride, reason, length);
}

void eosmix_prepare_(const integer* material, const integer* input_count, const integer* inputs,
                     const integer* guess_count, const integer* guesses,
                     const integer* output_count, const integer* outputs, integer* call,
                     integer* error) {
  const integer counts[] = {*input_count, *guess_count, *output_count};
  const integer* const lists[] = {inputs, guesses, outputs};
  int32_t narrow[3][most_outputs] = {{0}};
  *call = 0;
  for (int list = 0; list < 3; ++list) {
    if (counts[list] < 0 || counts[list] > most_outputs) {
      *error = refuse("NIN, NGUESS and NOUT must lie in 0..40");
      return;
    }
    for (integer j = 0; j < counts[list]; ++j) narrow[list][j] = (int32_t)lists[list][j];
  }
  eosmix_call* prepared = NULL;
  *error = conclude(eosmix_call_prepare(handle_of(material), narrow[0], counts[0], narrow[1],
                                        counts[1], narrow[2], counts[2], &prepared));
  *call = (integer)(uintptr_t)prepared;
}

void eosmix_zone_(const integer* call, const double* given, double* outputs, integer* status) {
  const int code = eosmix_call_zone(handle_of(call), given, outputs);
  *status = code < 0 ? EOSMIX_INVALID_INPUT : code;
}

void eosmix_zone_why_(const integer* call, const double* given, char* reason, size_t length) {
  char words[640];
  const int code = eosmix_call_explain(handle_of(call), given, words, sizeof words);
  to_fortran(code < 0 ? eosmix_last_error() : words, reason, length);
}

void eosmix_discard_(integer* call, integer* error) {
  *error = conclude(eosmix_call_close(handle_of(call)));
  *call = 0;
}
