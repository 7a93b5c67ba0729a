import csv
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import eosmix


@pytest.fixture(scope="session")
def source():
    return Path(__file__).parents[2]


@pytest.fixture(scope="session")
def fluids_path(source):
    return source / "examples" / "decks" / "fluids.toml"


@pytest.fixture(scope="session")
def fluids(fluids_path):
    return eosmix.Deck(fluids_path)


@pytest.fixture
def gas():
    """p = 500 rho T and e = 1000 T."""
    keys = {"model": "ideal_gas", "gamma": 1.5, "cv": 1000, "mean_charge": 3}
    return eosmix.Deck({"materials": {"gas": keys}})["gas"]


@pytest.fixture(scope="session")
def command():
    """The numeric columns that the package's command prints."""

    def run(*words):
        arguments = [sys.executable, "-m", "eosmix", *map(str, words)]
        lines = subprocess.run(arguments, capture_output=True, text=True).stdout.splitlines()
        rows = list(csv.DictReader(lines))
        names = rows[0].keys() - {"status"}
        return {name: np.array([float(row[name] or "nan") for row in rows]) for name in names}

    return run
