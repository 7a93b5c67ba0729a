/* A Mie-Grüneisen solid whose Hugoniot is Us = c0 + s Up, with constant cv and rho Gamma.
 *
 * With the strain x = 1 - rho0/rho, the free energy is that of the isentrope through (rho0, T0), on
 * which T = T0 exp(Gamma x), plus a thermal part. */
#include <eosmix/plugin.h>
#include <math.h>
#include <stdlib.h>

typedef struct {
  double rho0, c0, s, gamma, cv, T0;
} solid;

/* On the Hugoniot, p = rho0 c0^2 x/(1 - s x)^2, and e = p x/(2 rho0). The isentrope then obeys
 * de/dx - Gamma e = drive(x). In tension the same formula serves. */
static double drive(const solid* m, double x) {
  const double room = 1 - m->s * x;
  return m->c0 * m->c0 * x * (1 - m->gamma * x / 2) / (room * room);
}

static double drive_slope(const solid* m, double x) {
  const double room = 1 - m->s * x;
  return m->c0 * m->c0 * (1 + (m->s - m->gamma) * x) / (room * room * room);
}

/* By Gauss and Legendre's rule of 8 points, on 4 panels in u = ln(1 - s x), where the integrand is
 * smooth. */
static double isentrope_energy(const solid* m, double x) {
  static const double nodes[4] = {0.1834346424956498, 0.5255324099163290, 0.7966664774136267,
                                  0.9602898564975363};
  static const double weights[4] = {0.3626837833783620, 0.3137066458778873, 0.2223810344533745,
                                    0.1012285362903763};
  const double half = log1p(-m->s * x) / 8;
  double sum = 0;
  for (int panel = 0; panel < 4; ++panel) {
    for (int k = 0; k < 8; ++k) {
      const double u = half * (2 * panel + 1 + (k < 4 ? nodes[k] : -nodes[k - 4]));
      const double at = -expm1(u) / m->s;
      sum -= weights[k % 4] * exp(m->gamma * (x - at) + u) * drive(m, at);
    }
  }
  return sum * half / m->s;
}

static int32_t evaluate(const void* instance, const eosmix_block* z) {
  const solid* m = instance;
  for (int64_t i = 0; i < z->count; ++i) {
    const double rho = z->density[i];
    const double t = z->temperature[i];
    const double x = 1 - m->rho0 / rho;
    if (m->s * x >= 1 || x < -20) { /* at the Hugoniot's pole, or no solid any more */
      z->status[i] = EOSMIX_OUT_OF_RANGE;
      continue;
    }
    const double dx_drho = m->rho0 / (rho * rho);
    const double cold = isentrope_energy(m, x);
    const double heat = m->cv * m->T0 * exp(m->gamma * x); /* cv T on the isentrope */
    const double energy = cold + m->cv * t - heat;
    const double de_dx = drive(m, x) + m->gamma * (cold - heat);
    z->energy[i] = energy;
    z->pressure[i] = m->rho0 * (drive(m, x) + m->gamma * energy);
    z->entropy[i] = m->cv * (log(t / m->T0) - m->gamma * x);
    z->dp_drho[i] = m->rho0 * (drive_slope(m, x) + m->gamma * de_dx) * dx_drho;
    z->dp_dT[i] = m->rho0 * m->gamma * m->cv;
    z->de_drho[i] = de_dx * dx_drho;
    z->de_dT[i] = m->cv;
  }
  return 0;
}

#define KEY(name, unit, help) \
  { sizeof(eosmix_parameter), name, EOSMIX_NUMBER | EOSMIX_REQUIRED, unit, NULL, NULL, help }
static const eosmix_parameter parameters[] = {
    KEY("rho0", "kg/m3", "the density at p = 0 and T0"),
    KEY("c0", "m/s", "the bulk sound speed there"),
    KEY("s", NULL, "the slope of Us against Up"),
    KEY("gamma", NULL, "Gruneisen's coefficient at rho0"),
    KEY("cv", "J/(kg K)", "the heat capacity"),
    {sizeof(eosmix_parameter), "T0", EOSMIX_NUMBER, "K", "298", NULL, "see rho0"}};
enum { parameter_count = sizeof parameters / sizeof parameters[0] };

static void* create(const eosmix_setup* setup, eosmix_properties* properties) {
  double values[parameter_count];
  for (int k = 0; k < parameter_count; ++k) {
    values[k] = setup->number(setup, parameters[k].name, 0);
    if (values[k] <= 0) {
      setup->fail(setup, parameters[k].name, "must be greater than 0");
      return NULL;
    }
  }
  solid* m = malloc(sizeof(solid));
  if (m == NULL) return NULL;
  *m = (solid){values[0], values[1], values[2], values[3], values[4], values[5]};
  properties->reference_density = m->rho0;
  properties->density_min = m->rho0 / 2;
  properties->density_max = m->rho0 / (1 - fmin(0.9 / m->s, 0.9));
  properties->temperature_min = 1;
  return m;
}

static const eosmix_type type = {.size = sizeof type,
                                 .name = "mie_gruneisen",
                                 .help = "a solid with a linear Us-Up Hugoniot",
                                 .kind = EOSMIX_MODEL,
                                 .parameter_count = parameter_count,
                                 .parameters = parameters,
                                 .create = create,
                                 .destroy = free,
                                 .evaluate = evaluate};
static const eosmix_plugin plugin = {
    sizeof plugin, EOSMIX_ABI_MAJOR, EOSMIX_ABI_MINOR, "mie_gruneisen", "1.0", 1, &type, NULL};

const eosmix_plugin* eosmix_plugin_entry(void) { return &plugin; }
