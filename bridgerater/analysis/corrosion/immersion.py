"""Steel under sea water, after Melchers and Jeffrey: its uniform loss and its pits, in mm, years and °C."""

import math
from dataclasses import dataclass

import numpy as np

from bridgerater.analysis.arrays import Real


@dataclass(frozen=True)
class Immersion:
    ta_years: float
    ca_mm: float
    ra_mm_per_year: float
    cs_mm: float
    rs_mm_per_year: float

    def depth_mm(self, years: Real) -> Real:
        """Straight to ca at ta; then at the rate ra, until it meets the line cs + rs t. It never falls."""
        restarted = self.ca_mm + self.ra_mm_per_year * (years - self.ta_years)
        later = np.maximum(np.minimum(restarted, self.cs_mm + self.rs_mm_per_year * years), self.ca_mm)
        return np.where(years < self.ta_years, self.ca_mm * years / self.ta_years, later)


def _first_phase_years(celsius: float) -> float:
    return 6.61 * math.exp(-0.088 * celsius)


def uniform_law(celsius: float) -> Immersion:
    return Immersion(
        _first_phase_years(celsius),
        0.32 * math.exp(-0.038 * celsius),
        0.066 * math.exp(0.061 * celsius),
        0.141 - 0.00133 * celsius,
        0.039 * math.exp(0.0254 * celsius),
    )


def pit_law(celsius: float) -> Immersion:
    return Immersion(
        _first_phase_years(celsius),
        0.99 * math.exp(-0.052 * celsius),
        0.596 * math.exp(0.0526 * celsius),
        0.641 * math.exp(0.00613 * celsius),
        0.353 * math.exp(-0.0436 * celsius),
    )
