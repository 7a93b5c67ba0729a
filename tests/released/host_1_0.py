"""A Python program of release 1.0, which had no package: it calls the library through ctypes."""

import ctypes
import sys
from ctypes import byref, c_double, c_int32, c_int64, c_size_t, c_void_p

INPUT, OUTPUT = 0, 1
DENSITY, PRESSURE, ENERGY, SOUND_SPEED, MASS_FRACTIONS = 0, 2, 3, 6, 24


class Array(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t),
        ("role", c_int32),
        ("quantity", c_int32),
        ("data", c_void_p),
        ("zone_stride", c_int64),
        ("component_stride", c_int64),
    ]


def array(role, quantity, data):
    return Array(ctypes.sizeof(Array), role, quantity, ctypes.addressof(data), 4 * len(data), 8)


library = ctypes.CDLL(sys.argv[1])
deck, mix = c_void_p(), c_void_p()
assert library.eosmix_deck_open(b"fluids.toml", None, byref(deck)) == 0
assert library.eosmix_material_open(deck, b"water_air", byref(mix)) == 0
Pair = c_double * 2
rho, e, p, c = Pair(100, 900), Pair(1.3e6, 1.3e6), Pair(), Pair()
y = (c_double * 4)(0.99, 0.01, 0.999, 0.001)
arrays = (Array * 5)(
    array(INPUT, DENSITY, rho),
    array(INPUT, ENERGY, e),
    array(INPUT, MASS_FRACTIONS, y),
    array(OUTPUT, PRESSURE, p),
    array(OUTPUT, SOUND_SPEED, c),
)
assert library.eosmix_evaluate(mix, c_int64(2), arrays, c_int64(5)) == 0
print(f"p = {p[0]:.4E} {p[1]:.4E}, c = {c[0]:.1f} {c[1]:.1f}")
