"""Array types. Stations run along the last axis everywhere."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]
Real: TypeAlias = Any
"""An array over sections and stations during the analysis, and a plain float in a finished record."""


def distinct(values: Floats) -> tuple[Floats, Ints]:
    """As np.unique with its inverse, which on first use loads a module for longer than a rating takes."""
    ordered = np.array(sorted(set(values.ravel().tolist())))
    return ordered, np.searchsorted(ordered, values)
