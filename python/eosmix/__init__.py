"""Equations of state and their mixtures, on NumPy arrays, with the bits that a hydrocode gets.

>>> import eosmix
>>> deck = eosmix.Deck({"materials": {"air": {"model": "ideal_gas", "gamma": 1.5, "cv": 1000}}})
>>> deck["air"].evaluate(rho=[1, 2], T=300, output="p,c").p
array([150000., 300000.])

The library's warnings go to the logger "eosmix".
"""

from ._deck import Deck
from ._library import CallError, DeckError, Error, UnavailableError, version
from ._material import Material, Table
from ._result import Result, Status

__all__ = [
    "CallError",
    "Deck",
    "DeckError",
    "Error",
    "Material",
    "Result",
    "Status",
    "Table",
    "UnavailableError",
]
__version__ = version()
