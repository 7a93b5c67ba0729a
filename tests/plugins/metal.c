/* Ideal ions, and degenerate electrons with a = -beta T^2/(2 rho^(2/3)), which it offers apart. */
#include <math.h>
#include <string.h>

#include "eosmix/electrons.h"

static const double r = 300, beta = 5;

static int32_t electrons(const void* instance, const eosmix_block* b) {
  (void)instance;
  for (int64_t i = 0; i < b->count; ++i) {
    const double rho = b->density[i];
    const double t = b->temperature[i];
    const double cv = beta * t / cbrt(rho * rho);
    b->entropy[i] = b->de_dT[i] = cv;
    b->energy[i] = cv * t / 2;
    b->pressure[i] = rho * cv * t / 3;
    b->dp_drho[i] = cv * t / 9;
    b->dp_dT[i] = 2 * rho * cv / 3;
    b->de_drho[i] = -cv * t / (3 * rho);
  }
  return 0;
}

static int32_t total(const void* instance, const eosmix_block* b) {
  electrons(instance, b);
  for (int64_t i = 0; i < b->count; ++i) {
    const double rho = b->density[i];
    const double t = b->temperature[i];
    b->pressure[i] += rho * r * t;
    b->energy[i] += 1.5 * r * t;
    b->entropy[i] += r * (1.5 * log(t) - log(rho));
    b->dp_drho[i] += r * t;
    b->dp_dT[i] += rho * r;
    b->de_dT[i] += 1.5 * r;
  }
  return 0;
}

static void* create(const eosmix_setup* setup, eosmix_properties* properties) {
  static int nothing;
  (void)setup;
  properties->flags = EOSMIX_SINGLE_BRANCH;
  return &nothing;
}

static void destroy(void* instance) { (void)instance; }

static const void* extension(const void* instance, const char* name) {
  static const eosmix_electrons_extension split = {sizeof split, electrons, 0, NULL, NULL};
  (void)instance;
  return strcmp(name, EOSMIX_ELECTRONS) == 0 ? &split : NULL;
}

const eosmix_plugin* eosmix_plugin_entry(void) {
  static const eosmix_type type = {sizeof type, NAME,   "",      EOSMIX_MODEL, 0,
                                   NULL,        create, destroy, total,        extension};
  static const eosmix_plugin plugin = {
      sizeof plugin, EOSMIX_ABI_MAJOR, EOSMIX_ABI_MINOR, NAME, "1", 1, &type, NULL};
  return &plugin;
}
