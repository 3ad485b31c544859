"""Loads of the AASHTO LRFD Bridge Design Specifications, section 3."""

CONCRETE_KCF = 0.150
STEEL_KCF = 0.490
DESIGN_LANE_KLF = 0.64  # 3.6.1.2.4
DYNAMIC_ALLOWANCE = 0.33  # 3.6.2.1, on the axles only
TWO_TRUCK_SHARE = 0.90  # 3.6.1.3.1
RELIEVING_DC, RELIEVING_DW = 0.90, 0.65  # Table 3.4.1-2, minimum


def multiple_presence_factor(lanes: int) -> float:
    """Table 3.6.1.1.2-1."""
    return {1: 1.20, 2: 1.00, 3: 0.85}.get(lanes, 0.65)
