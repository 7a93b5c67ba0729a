/* A van der Waals fluid that gives only (rho, T), with faults to plant on request. */
#include <eosmix/plugin.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  double a, b, r, cv;
  char fault[32];
  int64_t calls;
} fluid;

static void* create(const eosmix_setup* setup, eosmix_properties* properties) {
  fluid* made = calloc(1, sizeof(fluid));
  made->a = setup->number(setup, "a", 0);
  made->b = setup->number(setup, "b", 0);
  made->r = 400;
  made->cv = 1000;
  strncpy(made->fault, setup->text(setup, "fault", 0), sizeof made->fault - 1);
  properties->density_min = 0.01;
  properties->density_max = 0.9 / made->b;
  properties->temperature_min = 100;
  properties->temperature_max = 5000;
  if (strcmp(made->fault, "no_entropy") == 0) properties->no_entropy = "it was left out";
  return made;
}

static int planted(const fluid* f, const char* fault) { return strcmp(f->fault, fault) == 0; }

static int32_t evaluate(const void* instance, const eosmix_block* z) {
  const fluid* f = instance;
  for (int64_t i = 0; i < z->count; ++i) {
    const double rho = z->density[i];
    const double t = z->temperature[i];
    const double room = 1 - f->b * rho;
    z->pressure[i] = rho * f->r * t / room - f->a * rho * rho;
    z->energy[i] = f->cv * t - f->a * rho;
    z->entropy[i] = f->cv * log(t) + f->r * log(room / rho);
    z->dp_drho[i] = f->r * t / (room * room) - 2 * f->a * rho;
    z->dp_dT[i] = rho * f->r / room;
    z->de_drho[i] = -f->a;
    z->de_dT[i] = f->cv;
    if (room <= 0) z->status[i] = EOSMIX_OUT_OF_RANGE;

    if (planted(f, "derivative")) z->dp_dT[i] *= 1.01;
    if (planted(f, "entropy")) z->entropy[i] *= 1.01;
    if (planted(f, "nan") && t >= 5000) z->pressure[i] = NAN;
    if (planted(f, "error") && t > 4000) return 7;
    if (planted(f, "status") && t > 4000) z->status[i] = 99;
    if (planted(f, "neighbours")) z->pressure[i] *= 1 + 1e-15 * (double)i;
    if (planted(f, "state")) {
      z->pressure[i] *= 1 + 1e-15 * (double)(__atomic_fetch_add(&((fluid*)f)->calls, 1, 0) % 7);
    }
  }
  return 0;
}

static const eosmix_parameter parameters[] = {
    {sizeof(eosmix_parameter), "a", EOSMIX_NUMBER, "Pa m6/kg2", "1000", NULL, "attraction"},
    {sizeof(eosmix_parameter), "b", EOSMIX_NUMBER, "m3/kg", "1e-3", NULL, "covolume"},
    {sizeof(eosmix_parameter), "fault", EOSMIX_TEXT, NULL, "none", NULL, "the fault to plant"}};
static const eosmix_type type = {sizeof type, "van_der_waals", "for tests", EOSMIX_MODEL, 3,
                                 parameters,  create,          free,        evaluate,     NULL};
static const eosmix_plugin plugin = {
    sizeof plugin, EOSMIX_ABI_MAJOR, EOSMIX_ABI_MINOR, "van_der_waals", "1", 1, &type, NULL};

const eosmix_plugin* eosmix_plugin_entry(void) { return &plugin; }
