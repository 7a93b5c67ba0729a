"""The names of eosmix_quantity: the command's columns, and the Fortran module's arguments."""

import difflib
from collections.abc import Collection, Sequence

from ._library import CallError

# In the order of the enumeration.
_NAMES = """
    rho T p e s a c cv cp gruneisen dp_drho dp_dT de_drho p_cold p_ion p_electron p_surface
    e_cold e_ion e_electron e_surface iterations status rho_e y x partial_rho partial_e
    alpha rho_k p_k e_k T_k c_frozen x_vapour x_vapour_k c_k cv_k gruneisen_k
    h g bulk_modulus dp_de dp_drho_e T_ion T_electron cv_ion cv_electron s_electron mean_charge
"""
NUMBERS = {name: number for number, name in enumerate(_NAMES.split())}
PER_COMPONENT = {"y", "x", "partial_rho", "partial_e", "alpha"} | {
    name for name in NUMBERS if name.endswith("_k")
}
INTEGERS = {"iterations", "status"}
GUESSES = ("rho", "T", "p", "rho_k", "T_k", "T_ion", "T_electron")


def known(name: str, names: Collection[str] = NUMBERS) -> str:
    """The name, if it is one of these."""
    if name not in names:
        close = difflib.get_close_matches(name, names, n=1)
        cure = f'did you mean "{close[0]}"?' if close else f"there are {', '.join(names)}"
        raise CallError(f'unknown quantity "{name}"; {cure}')
    return name


def component_columns(components: Sequence[str]) -> dict[str, tuple[str, int]]:
    """Names like "rho_water", each with its array and its place along that array's last axis."""
    return {
        f"{array.removesuffix('_k')}_{component}": (array, k)
        for array in sorted(PER_COMPONENT)
        if array == "alpha" or array.endswith("_k")
        for k, component in enumerate(components)
    }
