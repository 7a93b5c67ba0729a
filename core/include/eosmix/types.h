/* What hosts (eosmix.h) and plugins (plugin.h) share. C99. */
#ifndef EOSMIX_TYPES_H
#define EOSMIX_TYPES_H

#include <stddef.h>
#include <stdint.h>

/* The status of one zone. Outputs are written for the first three only. */
enum eosmix_status {
  EOSMIX_OK = 0,
  EOSMIX_EXTRAPOLATED = 1, /* outside a model's range, or where its data are faulty */
  EOSMIX_UNSTABLE = 2,     /* c^2 <= 0, cv <= 0, or a component between two branches */
  EOSMIX_INVALID_INPUT = 3,
  EOSMIX_OUT_OF_RANGE = 4,
  EOSMIX_NO_SOLUTION = 5,
  EOSMIX_NOT_CONVERGED = 6
};

enum eosmix_log_level {
  EOSMIX_LOG_DEBUG = 0,
  EOSMIX_LOG_INFO = 1,
  EOSMIX_LOG_WARNING = 2,
  EOSMIX_LOG_ERROR = 3,
  EOSMIX_LOG_OFF = 4
};

/* Receives one line of UTF-8 text, without its line end. The text lives until the return. */
typedef void (*eosmix_line_fn)(void* context, const char* line);

/* The nodes behind a tabulated material, in SI. The material owns the arrays. */
typedef struct eosmix_table {
  size_t size; /* sizeof(eosmix_table), set by whoever asks */
  int64_t density_count;
  int64_t temperature_count;
  const double* density;
  const double* temperature;
  const double* pressure; /* [j * density_count + i] is at density[i], temperature[j] */
  const double* energy;
  const double* entropy;     /* NULL where the table has neither entropy nor free energy */
  const double* free_energy; /* likewise */
  double rounding;           /* relative rounding of the file's numbers */
} eosmix_table;

/* One record of a SESAME file, as it stands there. It lives until the callback returns. */
typedef struct eosmix_record {
  size_t size;
  int64_t number; /* 301, for instance */
  int64_t word_count;
  const double* words;
  const char* text;    /* of a comment, which has no words; else NULL */
  const char* problem; /* NULL, or why the record could not be read */
} eosmix_record;
typedef void (*eosmix_record_fn)(void* context, const eosmix_record* record);

#endif
