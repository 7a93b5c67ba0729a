#include <eosmix/eosmix.h>
#include <stdio.h>

int main(void) {
  double rho[2] = {100, 900}, e[2] = {1.3e6, 1.3e6}, y[2][2] = {{0.99, 0.01}, {0.999, 0.001}};
  double p[2], c[2];
  const eosmix_array arrays[] = {eosmix_input(EOSMIX_DENSITY, rho), eosmix_input(EOSMIX_ENERGY, e),
                                 eosmix_components(EOSMIX_INPUT, EOSMIX_MASS_FRACTIONS, y[0], 2),
                                 eosmix_output(EOSMIX_PRESSURE, p),
                                 eosmix_output(EOSMIX_SOUND_SPEED, c)};
  eosmix_deck* deck = NULL;
  eosmix_material* mix = NULL;
  int status = eosmix_deck_open("fluids.toml", NULL, &deck);
  if (status == 0) status = eosmix_material_open(deck, "water_air", &mix);
  if (status == 0) status = eosmix_evaluate(mix, 2, arrays, 5);
  if (status == EOSMIX_OK) printf("p = %.4E %.4E, c = %.1f %.1f\n", p[0], p[1], c[0], c[1]);
  if (status != EOSMIX_OK) puts(status < 0 ? eosmix_last_error() : eosmix_status_name(status));
  eosmix_material_close(mix);
  eosmix_deck_close(deck);
  return status;
}
