/* An ideal gas as built against other versions of plugin.h. Its structs are declared here, and are
 * shorter than today's. With MAJOR above 1 it comes from the future; with UNRESOLVED it cannot
 * be loaded. */
#include <eosmix/plugin.h>
#include <math.h>
#include <stdlib.h>

typedef struct {
  size_t size;
  const char* name;
  uint32_t forms;
  const char* unit;
} old_parameter;

typedef struct {
  size_t size;
  const char *name, *help;
  int32_t kind;
  int64_t parameter_count;
  const old_parameter* parameters;
  void* (*create)(const eosmix_setup*, eosmix_properties*);
  void (*destroy)(void*);
  int32_t (*evaluate)(const void*, const eosmix_block*);
} old_type;

typedef struct {
  size_t size;
  int32_t abi_major, abi_minor;
  const char *name, *version;
  int64_t type_count;
  const old_type* types;
} old_plugin;

#ifdef UNRESOLVED
void function_that_no_library_has(void);
#endif

static void* create(const eosmix_setup* setup, eosmix_properties* properties) {
#ifdef UNRESOLVED
  function_that_no_library_has();
#endif
  properties->temperature_max = 1e6;
  double* constants = malloc(2 * sizeof(double));
  constants[0] = setup->number(setup, "r", 0);
  constants[1] = setup->number(setup, "cv", 0);
  return constants;
}

static int32_t evaluate(const void* instance, const eosmix_block* z) {
  const double r = ((const double*)instance)[0];
  const double cv = ((const double*)instance)[1];
  for (int64_t i = 0; i < z->count; ++i) {
    z->dp_drho[i] = r * z->temperature[i];
    z->dp_dT[i] = r * z->density[i];
    z->de_drho[i] = 0;
    z->de_dT[i] = cv;
    z->pressure[i] = z->dp_drho[i] * z->density[i];
    z->energy[i] = cv * z->temperature[i];
    z->entropy[i] = cv * log(z->temperature[i]) - r * log(z->density[i]);
  }
  return 0;
}

static const old_parameter parameters[] = {
    {sizeof(old_parameter), "r", EOSMIX_NUMBER, "J/(kg K)"},
    {sizeof(old_parameter), "cv", EOSMIX_NUMBER, "J/(kg K)"}};
static const old_type types[] = {
    {sizeof(old_type), NAME "_first", NULL, EOSMIX_MODEL, 2, parameters, create, free, evaluate},
    {sizeof(old_type), NAME, NULL, EOSMIX_MODEL, 2, parameters, create, free, evaluate}};
static const old_plugin plugin = {sizeof plugin, MAJOR, 0, NAME, NULL, 2, types};

const eosmix_plugin* eosmix_plugin_entry(void) { return (const eosmix_plugin*)&plugin; }
