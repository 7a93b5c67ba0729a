"""Draws a fluid's phase diagram with a Hugoniot and its release, and sound in bubbly water.

Usage: python phase_diagram.py [PICTURE]
"""

import sys
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import eosmix

CARBON_DIOXIDE = {
    "model": "peng_robinson",
    "T_critical": 304.13,
    "p_critical": "7.377 MPa",
    "acentric_factor": 0.224,
    "molar_mass": "44.01 g/mol",
    "cv_ideal": 3.5,
    "loops": "maxwell",
}


def draw_phases(axes: Axes) -> None:
    """Liquid carbon dioxide is shocked, and then releases into its dome."""
    fluid = eosmix.Deck({"materials": {"co2": CARBON_DIOXIDE}})["co2"]
    dome = fluid.saturation(np.linspace(175, 304.1, 400))
    rho = np.concatenate([dome.rho_vapour, dome.rho_liquid[::-1]])
    axes.fill(rho, np.concatenate([dome.p, dome.p[::-1]]), color="0.88", label="vapour dome")
    densities = np.geomspace(3, 1500, 600)
    for temperature in (230, 270, 304.13, 400):
        isotherm = fluid.isotherm({"p": 1e7, "T": temperature}, densities)
        label = "230, 270, 304 and 400 K" if temperature == 400 else None
        axes.plot(isotherm.rho, isotherm.p, color="0.55", linewidth=0.7, label=label)

    shock = fluid.hugoniot({"p": 8e6, "T": 290}, up=np.linspace(0, 300, 100))
    axes.plot(shock.rho, shock.p, color="C3", label="Hugoniot, from 8 MPa and 290 K")
    behind = {"rho": shock.rho[-1], "e": shock.e[-1]}
    release = fluid.isentrope(behind, np.geomspace(shock.rho[-1], 8, 300))
    axes.plot(release.rho, release.p, "--", color="C0", label="its release")
    axes.set(xscale="log", yscale="log", xlim=(3, 2000), ylim=(1e5, 1e9))
    axes.set(title="Carbon dioxide", xlabel="density (kg/m³)", ylabel="pressure (Pa)")
    axes.legend(loc="upper left")


def draw_bubbles(axes: Axes) -> float:
    """Returns how far the mixture without heat exchange is from Wood's formula."""
    deck = eosmix.Deck(Path(__file__).parent.parent / "decks" / "fluids.toml")
    parts = [deck[name].evaluate(p=1e5, T=300) for name in deck["water_air"].components]
    rho = np.array([part.rho for part in parts])
    c = np.array([part.c for part in parts])
    air = 1 / (1 + np.geomspace(1e6, 1e-4, 200))
    alpha = np.stack([1 - air, air], axis=-1)
    y = alpha * rho / (alpha @ rho)[:, None]
    wood = 1 / np.sqrt((alpha @ rho) * (alpha @ (1 / (rho * c**2))))

    frozen, shared = (
        deck[name].evaluate(p=1e5, T=300, y=y, output="c").c
        for name in ("water_air_frozen", "water_air")
    )
    axes.plot(air[::6], wood[::6], "o", color="k", fillstyle="none", label="Wood's formula")
    axes.plot(air, frozen, label='rule "pressure"')
    axes.plot(air, shared, label='rule "pressure_temperature"')
    axes.set(xscale="logit", yscale="log", xticks=[1e-6, 1e-4, 0.01, 0.5, 0.99, 0.9999])
    axes.set(title="Bubbly water", xlabel="volume fraction of air", ylabel="sound speed (m/s)")
    axes.legend()
    return float(np.max(np.abs(frozen / wood - 1)))


def main() -> None:
    picture = sys.argv[1] if len(sys.argv) > 1 else "phase_diagram.png"
    figure = Figure(figsize=(11, 4.5), layout="constrained")
    draw_phases(figure.add_subplot(1, 2, 1))
    print(f"from Wood's formula: {draw_bubbles(figure.add_subplot(1, 2, 2)):.1e}")
    figure.savefig(picture, dpi=90)
    print(f"picture: {picture}")


if __name__ == "__main__":
    main()
