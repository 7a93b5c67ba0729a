/* A host that is compiled on the headers of release 1.0.0, as is the plugin that it loads. It opens
 * a deck and tables of that release. */
#include <eosmix/eosmix.h>
#include <math.h>
#include <stdio.h>

static int expect(int holds, const char* claim) {
  if (!holds) printf("FAILED: %s (%s)\n", claim, eosmix_last_error());
  return holds ? 0 : 1;
}

int main(void) {
  eosmix_deck* deck = NULL;
  eosmix_material* mix = NULL;
  int faults = expect(eosmix_deck_open("deck_1.toml", NULL, &deck) == 0, "the deck opens");
  faults += expect(eosmix_material_open(deck, "mix", &mix) == 0, "the mixture opens");

  struct {
    eosmix_material_info info;
    double after;
  } guarded = {.info.size = sizeof guarded.info, .after = 7};
  faults += expect(eosmix_material_get_info(mix, &guarded.info) == 0 &&
                       guarded.info.component_count == 4 && guarded.after == 7,
                   "a struct of the old size is filled no further");

  /* Three ideal gases with R = 500, and van der Waals's vapour at 1 kg/m3. */
  const double p = 400 * 300 / (1 - 1e-3) - 1000;
  const double expected = 1 / (0.75 * 500 * 300 / p + 0.25);
  double rho = expected, temperature = 300, y[4] = {0.25, 0.25, 0.25, 0.25}, found = 0;
  const eosmix_array arrays[] = {eosmix_input(EOSMIX_DENSITY, &rho),
                                 eosmix_input(EOSMIX_TEMPERATURE, &temperature),
                                 eosmix_components(EOSMIX_INPUT, EOSMIX_MASS_FRACTIONS, y, 4),
                                 eosmix_output(EOSMIX_PRESSURE, &found)};
  faults += expect(eosmix_evaluate(mix, 1, arrays, 4) == EOSMIX_OK && fabs(found / p - 1) < 1e-9,
                   "the pressure is the closed form's");
  eosmix_material_close(mix);
  eosmix_deck_close(deck);
  return faults;
}
