"""The standard vehicles: LRFD 3.6.1.2, the MBE's Appendix D6A, and FHWA's emergency vehicles."""

import math

from bridgerater.analysis.mechanics.moving_loads import AxleTrain

KIP_PER_TON = 2.0
DESIGN_TRUCK = AxleTrain("design truck", (8, 32, 32), (14, 14), stretch=(1, 16), drops_relieving_axles=True)
DESIGN_TANDEM = AxleTrain("design tandem", (25, 25), (4,), drops_relieving_axles=True)
# 3.6.1.3.1: at least 50 ft between them
TWO_DESIGN_TRUCKS = AxleTrain("two design trucks", (8, 32, 32) * 2, (14, 14, 50, 14, 14), (2, math.inf), True)
TRUCKS = {
    train.name: train
    for train in (
        AxleTrain("HS20", (8, 32, 32), (14, 14), stretch=(1, 16)),
        AxleTrain("H20", (8, 32), (14,)),
        AxleTrain("Type 3", (16, 17, 17), (15, 4)),
        AxleTrain("Type 3S2", (10, 15.5, 15.5, 15.5, 15.5), (11, 4, 22, 4)),
        AxleTrain("Type 3-3", (12, 12, 12, 16, 14, 14), (15, 4, 15, 16, 4)),
        AxleTrain("SU4", (12, 8, 17, 17), (10, 4, 4)),
        AxleTrain("SU5", (12, 8, 8, 17, 17), (10, 4, 4, 4)),
        AxleTrain("SU6", (11.5, 8, 8, 17, 17, 8), (10, 4, 4, 4, 4)),
        AxleTrain("SU7", (11.5, 8, 8, 17, 17, 8, 8), (10, 4, 4, 4, 4, 4)),
        AxleTrain("NRL", (6, 8, 8, 17, 17, 8, 8, 8), (6, 4, 4, 4, 4, 4, 4), (0, 8), True),
        AxleTrain("EV2", (24, 33.5), (15,)),
        AxleTrain("EV3", (24, 31, 31), (15, 4)),
    )
}
_TYPE_3_3 = TRUCKS["Type 3-3"]
TWO_TYPE_3_3 = AxleTrain("two Type 3-3", _TYPE_3_3.axles_kip * 2, (*_TYPE_3_3.spacings_ft, 30, *_TYPE_3_3.spacings_ft))
# The concentrated loads of the Standard Specifications' lane loading
MOMENT_RIDER = AxleTrain("lane loading", (18,), ())
SHEAR_RIDER = AxleTrain("lane loading", (26,), ())
MOMENT_RIDERS = AxleTrain("lane loading in two spans", (18, 18), (0,))  # each at the peak of its own span
SPECIALIZED_HAULERS = ("SU4", "SU5", "SU6", "SU7", "NRL")
EMERGENCY_VEHICLES = ("EV2", "EV3")
DESIGN_VEHICLES = ("HL-93", "HS20", "H20")


def gross_weight_kip(name: str) -> float | None:
    """The weight that turns a rating factor into tons; None for a vehicle that is not standard."""
    train = TRUCKS.get({"HL-93": "HS20", "Lane-type": "Type 3-3"}.get(name, name))
    return float(sum(train.axles_kip)) if train else None
