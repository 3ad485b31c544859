"""How fast bare steel corrodes: Komp's power law, as the thesis applies it (section 6.2)."""

from dataclasses import dataclass

from bridgerater.model.girder import Steel
from bridgerater.model.project import Environment

_MICRONS_PER_INCH = 25_400
_DEICING_SALT = 2.75
_SHELTER = {"rural": 1.0, "urban": 1.7, "marine": 2.0}
_A_MICRONS_AND_B = {
    ("carbon", "rural"): (34.0, 0.65),
    ("carbon", "urban"): (80.2, 0.59),
    ("carbon", "marine"): (70.6, 0.79),
    ("weathering", "rural"): (33.3, 0.50),
    ("weathering", "urban"): (50.7, 0.57),
    ("weathering", "marine"): (40.2, 0.56),
}


@dataclass(frozen=True)
class GrowthLaw:
    a_microns: float
    b: float
    shelter: float
    salt: float

    def depth_in(self, years: float) -> float:
        """What each face of a plate loses."""
        return float(self.a_microns * years**self.b * self.shelter * self.salt / _MICRONS_PER_INCH)


def growth_law(steel: Steel, environment: Environment) -> GrowthLaw:
    return GrowthLaw(*_A_MICRONS_AND_B[steel, environment], _SHELTER[environment], _DEICING_SALT)
