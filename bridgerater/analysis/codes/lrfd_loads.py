"""Loads of the AASHTO LRFD Bridge Design Specifications, section 3."""

import numpy as np

from bridgerater.analysis.arrays import Floats
from bridgerater.analysis.mechanics.simple_span import AxleTrain

CONCRETE_KCF = 0.150
# 3.6.1.2.2. The rear spacing runs from 14 to 30 ft; 14 ft gives the largest moment in a simple span.
DESIGN_TRUCK = AxleTrain("truck", (8.0, 32.0, 32.0), (14.0, 14.0))
DESIGN_TANDEM = AxleTrain("tandem", (25.0, 25.0), (4.0,))  # 3.6.1.2.3
DESIGN_LANE_KLF = 0.64  # 3.6.1.2.4
DYNAMIC_ALLOWANCE = 0.33  # 3.6.2.1


def hl93_effect(truck: Floats, tandem: Floats, lane: Floats) -> Floats:
    """3.6.1.3.1: truck or tandem, plus the lane. The dynamic allowance is on the axles only."""
    return (1 + DYNAMIC_ALLOWANCE) * np.maximum(truck, tandem) + lane


def multiple_presence_factor(lanes: int) -> float:
    """Table 3.6.1.1.2-1."""
    return {1: 1.20, 2: 1.00, 3: 0.85}.get(lanes, 0.65)
