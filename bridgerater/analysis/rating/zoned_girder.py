"""Rates a girder with given zones of loss: along the span, at one station, and at its worst."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bridgerater.analysis.arrays import Floats, Ints
from bridgerater.analysis.codes import mbe
from bridgerater.analysis.codes.lrfd_flexure import PHI_FLEXURE
from bridgerater.analysis.corrosion.profiles import PlateLosses
from bridgerater.analysis.rating import search
from bridgerater.analysis.rating.flexure import FlexureCheck
from bridgerater.analysis.rating.loads import Moments
from bridgerater.analysis.rating.records import FlexureCalculation, LoadCase, Rating, Stations, Zone
from bridgerater.analysis.rating.structure import LOAD_CASES, Structure


@dataclass(frozen=True)
class _Evaluation:
    losses_pct: Floats
    phi_c: Floats
    moments: Moments
    flexure: FlexureCheck

    def rating_factors(self) -> Floats:
        """[load case, station]. Negative values are kept, so that the search finds the worst overload."""
        return np.array([self.flexure.rating_factors(case.gamma_ll) for case in LOAD_CASES])


class ZonedGirder:
    def __init__(self, structure: Structure, zones: Sequence[Zone], *, by_plate: bool = False) -> None:
        self.structure, self.zones, self._by_plate = structure, tuple(zones), by_plate
        self._from_ft = np.array([zone.from_ft for zone in zones])
        self._to_ft = np.array([zone.to_ft for zone in zones])
        self._loss_from_pct = np.array([zone.loss_from_pct for zone in zones]).T
        self._loss_to_pct = np.array([zone.loss_to_pct for zone in zones]).T
        self._step_loss_pct = np.array([zone.step_loss_pct for zone in zones])
        self._is_measured = np.array([zone.factor is None for zone in zones])
        self._phi_c = np.array([zone.factor.value if zone.factor else np.nan for zone in zones])

    def rate(self) -> tuple[tuple[Rating, ...], Stations]:
        """Each load case at its worst station, and the curves along the span."""
        x_ft, zone = search.sample_stations(self._from_ft, self._to_ft, self.structure.span_ft)
        sampled = self._evaluate(x_ft, zone)
        rf = sampled.rating_factors()
        worst = search.lowest_points(lambda *at: self._evaluate(*at).rating_factors(), x_ft, zone, rf)
        ratings: dict[LoadCase, Rating] = {}
        for place in dict.fromkeys(worst):
            cases = [case for case, its_place in zip(LOAD_CASES, worst, strict=True) if its_place == place]
            ratings |= zip(cases, self._ratings(*place, cases), strict=True)
        terms = sampled.flexure.terms
        stations = Stations(
            x_ft=x_ft,
            zone=zone,
            loss_pct=sampled.losses_pct,
            phi_c=sampled.phi_c,
            is_stress=sampled.flexure.is_stress,
            nominal=terms.nominal,
            dc=terms.dc,
            dw=terms.dw,
            ll_im=terms.ll_im,
            rf=np.maximum(rf, 0),
        )
        return tuple(ratings[case] for case in LOAD_CASES), stations

    def rate_at(self, x_ft: float) -> tuple[Rating, ...]:
        """Each load case at one station. Where zones meet, the lower side."""
        touching = np.flatnonzero((self._from_ft <= x_ft + 1e-8) & (x_ft - 1e-8 <= self._to_ft))
        clear_ft = float(search.clear_of_supports(np.array(x_ft), self.structure.span_ft))
        sides = [self._ratings(clear_ft, int(zone), LOAD_CASES) for zone in touching]
        return min(sides, key=lambda ratings: ratings[0].rf)

    def _evaluate(self, x_ft: Floats, zone: Ints) -> _Evaluation:
        from_ft = self._from_ft[zone]
        along = np.minimum(np.maximum((x_ft - from_ft) / np.maximum(self._to_ft[zone] - from_ft, 1e-12), 0), 1)
        start_pct = self._loss_from_pct[:, zone]
        losses_pct = start_pct + along * (self._loss_to_pct[:, zone] - start_pct)
        phi_c = self._phi_c[zone]
        if (measured := self._is_measured[zone]).any():
            step_pct = self._step_loss_pct[zone[measured]]
            phi_c[measured] = self.structure.factors.measured_values(losses_pct[:, measured], step_pct)
        moments = self.structure.loads.moments(x_ft)
        flexure = self.structure.flexure(x_ft, moments, losses_pct, phi_c, by_plate=self._by_plate)
        return _Evaluation(losses_pct, phi_c, moments, flexure)

    def _ratings(self, x_ft: float, zone_index: int, cases: Sequence[LoadCase]) -> tuple[Rating, ...]:
        structure, zone, station_ft = self.structure, self.zones[zone_index], np.array([x_ft])
        here = self._evaluate(station_ft, np.array([zone_index]))
        losses_pct = PlateLosses(*here.losses_pct[:, 0].tolist())
        factor = zone.factor or structure.factors.for_measured(losses_pct, zone.step_loss_pct)
        moments = structure.loads.record(station_ft, here.moments)
        section, terms = here.flexure.section_record(), here.flexure.terms
        return tuple(
            Rating(
                method=case.method,
                level=case.level,
                vehicle=case.vehicle,
                check="flexure",
                rf=max(0.0, here.flexure.rating_factors(case.gamma_ll).item()),
                x_ft=x_ft,
                phi_c=here.phi_c.item(),
                distribution_factor=structure.loads.distribution.factor,
                ll_im=moments.ll_im,
                calculation=FlexureCalculation(
                    state=zone.state,
                    is_measured=zone.factor is None,
                    loss_pct=losses_pct,
                    factor=factor,
                    phi_s=structure.phi_s,
                    phi_c_phi_s=structure.phi_c_phi_s(here.phi_c).item(),
                    phi=PHI_FLEXURE,
                    section=section,
                    stress=here.flexure.stress_record(),
                    moments=moments,
                    gamma_dc=mbe.GAMMA_DC,
                    gamma_dw=mbe.GAMMA_DW,
                    gamma_ll=case.gamma_ll,
                    nominal=terms.nominal.item(),
                    dc=terms.dc.item(),
                    dw=terms.dw.item(),
                    ll_im=terms.ll_im.item(),
                    capacity=here.flexure.capacity.item(),
                    factored_dead=mbe.factored_dead_load(terms.dc, terms.dw).item(),
                ),
            )
            for case in cases
        )
