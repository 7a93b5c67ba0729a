/* A host that evaluates, and opens a deck that warns, from an exit handler. */
#include <eosmix/eosmix.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { zones = 100, arrays_kept = 64 };

static const char* const deck_text =
    "plugin_path = [\"absent\"]\n"
    "materials.gas = {model = \"stiffened_gas\", gamma = 1.5, cv = 1000}\n";

/* Whether p = (gamma - 1) rho e, in a call with strides, which needs the library's own memory. */
static int evaluates(void) {
  eosmix_deck* deck = NULL;
  eosmix_material* gas = NULL;
  double state[zones][3];
  for (int i = 0; i < zones; ++i) state[i][0] = state[i][1] = 4;
  const eosmix_array arrays[] = {
      eosmix_strided(EOSMIX_INPUT, EOSMIX_DENSITY, &state[0][0], sizeof state[0], 0),
      eosmix_strided(EOSMIX_INPUT, EOSMIX_ENERGY, &state[0][1], sizeof state[0], 0),
      eosmix_strided(EOSMIX_OUTPUT, EOSMIX_PRESSURE, &state[0][2], sizeof state[0], 0)};
  const int right = eosmix_deck_open_text(deck_text, NULL, &deck) == 0 &&
                    eosmix_material_open(deck, "gas", &gas) == 0 &&
                    eosmix_evaluate(gas, zones, arrays, 3) == 0 && state[zones - 1][2] > 7.999 &&
                    state[zones - 1][2] < 8.001;
  eosmix_material_close(gas);
  eosmix_deck_close(deck);
  return right;
}

static void at_exit(void) {
  /* These take up whatever the library has freed. */
  static const char zeros[2048];
  void* kept[arrays_kept];
  for (int n = 0; n < arrays_kept; ++n) kept[n] = calloc(1, sizeof zeros);
  int right = evaluates();
  for (int n = 0; n < arrays_kept; ++n) {
    right = right && memcmp(kept[n], zeros, sizeof zeros) == 0;
    free(kept[n]);
  }
  if (!right) _Exit(1);
}

int main(void) {
  atexit(at_exit);
  return evaluates() ? 0 : 1;
}
