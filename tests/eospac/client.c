/* A host in C, which knows nothing of eosmix. It runs under EOSMIX_DECK=gas.toml. */
#include <math.h>
#include <stdio.h>

#include "calls.h"

static int failures;

static void check(int holds, const char* claim) {
  if (!holds) failures += printf("FAILED: %s\n", claim) > 0;
}

int main(void) {
  const int one = 1;
  const int two = 2;
  const int types[] = {Pt_DT, T_DUt};
  const int ids[] = {5030, 5030};
  const int option = F_CONVERT;
  const double to_pascals = 1e9;
  int handles[2];
  int error = -1;
  eos_CreateTables(&two, types, ids, handles, &error);
  check(error == 0, "the tables are made");
  eos_SetOption(handles, &option, &to_pascals, &error);
  eos_LoadTables(&two, handles, &error);
  check(error == 0, "and loaded");

  const double rho = 1e-3;
  const double t = 300;
  const double e = 0.5;
  double f[3];
  eos_Interpolate(handles, &one, &rho, &t, f, f + 1, f + 2, &error);
  check(error == 0 && fabs(f[0] / 1.2e5 - 1) + fabs(f[2] / 400 - 1) < 1e-13, "p = rho R T");
  eos_Interpolate(handles + 1, &one, &rho, &e, f, f + 1, f + 2, &error);
  check(error == 0 && fabs(f[0] / 500 - 1) + fabs(f[2] / 1000 - 1) < 1e-13, "T = e/cv");

  const int invalid_handle = 2021;
  int equal = 0;
  eos_DestroyAll(&error);
  eos_Interpolate(handles, &one, &rho, &t, f, f + 1, f + 2, &error);
  eos_ErrorCodesEqual(&error, &invalid_handle, &equal);
  check(equal, "a destroyed handle is refused");
  return failures;
}
