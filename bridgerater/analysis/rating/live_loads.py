"""Each load case's effect on one girder. It depends on the geometry alone, so each station is worked out once."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property, lru_cache
from typing import get_args

import numpy as np

from bridgerater.analysis.arrays import Floats, Ints
from bridgerater.analysis.codes import mbe, nchrp301, standard_specs, vehicles
from bridgerater.analysis.mechanics.beam import InfluenceLines
from bridgerater.analysis.mechanics.moving_loads import Convoy, peaks_in_two_spans
from bridgerater.analysis.rating.dead_loads import DeadLoads
from bridgerater.analysis.rating.distribution import Action, Distribution, Lanes, distribution
from bridgerater.analysis.rating.layout import Layout
from bridgerater.analysis.rating.load_cases import LoadCase, Pattern, Where
from bridgerater.analysis.rating.search import BESIDE_FT
from bridgerater.analysis.rating.sections import sound_sections
from bridgerater.model.options import RatingOptions

_MAX_KEPT_STATIONS = 20_000
_LANES: tuple[Lanes, ...] = get_args(Lanes)
_WHERE: tuple[Where, ...] = get_args(Where)


_convoy = lru_cache(maxsize=64)(Convoy)


class Effect(IntEnum):
    SAGGING = 0
    HOGGING = 1
    POSITIVE_SHEAR = 2
    NEGATIVE_SHEAR = 3
    REACTION = 4

    @property
    def sign(self) -> int:
        return -1 if self in (Effect.HOGGING, Effect.NEGATIVE_SHEAR) else 1


@dataclass(frozen=True)
class AxleLoad:
    weight_kip: float
    at_ft: float
    influence: float
    """0 for an axle that is off the girder, or left off because it relieves."""


@dataclass(frozen=True)
class LivePlacement:
    """The governing pattern of one case at one station. Effects are magnitudes."""

    pattern: Pattern
    axles: tuple[AxleLoad, ...]
    axle_effect: float
    lane_area: float
    """Under the part of the influence line that adds."""
    impact: float
    loaded_ft: float
    lane_has_impact: bool
    distribution: Distribution
    lanes: Lanes
    factor: float
    wheel_on_support: float
    ll_im: float
    alternatives: tuple[tuple[str, float], ...]
    """The case's other patterns, each with its effect on the girder."""


@dataclass(frozen=True)
class _Terms:
    """[pattern, line], but for `area`, `loaded_ft` and `distribution`, which are by line."""

    axles: Floats
    area: Floats
    impact: Floats
    loaded_ft: Floats
    distribution: Ints
    on_support: Floats
    on_girder: Floats
    """[strength | service, pattern, line]"""


class LiveLoads:
    def __init__(self, layout: Layout, dead: DeadLoads, cases: Sequence[LoadCase], options: RatingOptions) -> None:
        self._layout, self._dead, self._options, self._beam = layout, dead, options, dead.live_beam
        continuous = self._beam.is_continuous
        absent = {
            "pier": not continuous,
            "hogging": not continuous,
            "long span": max(layout.bridge.spans_ft) <= mbe.LONG_SPAN_FT,
        }
        fitted = (
            case if len(kept) == len(case.patterns) else replace(case, patterns=kept)
            for case in cases
            for kept in [tuple(each for each in case.patterns if not absent.get(each.where))]
        )
        self.cases = tuple(case for case in fitted if case.patterns)
        self.effects = [
            effect for effect in Effect if effect != Effect.REACTION and (continuous or effect != Effect.HOGGING)
        ]
        rows = [(case, pattern) for case in self.cases for pattern in case.patterns]
        self._patterns = [pattern for _, pattern in rows]
        self._first_row = np.cumsum([0, *(len(case.patterns) for case in self.cases[:-1])])
        anywhere = list(dict.fromkeys(each.train for each in self._patterns if each.where not in ("pier", "hogging")))
        at_piers = list(
            dict.fromkeys(each.train for each in self._patterns if each.where == "pier" and each.train not in anywhere)
        )
        self._convoys = [_convoy(tuple(trains), self._beam) for trains in (anywhere, at_piers) if trains]
        trains = [*anywhere, *at_piers, vehicles.MOMENT_RIDERS]
        self._train = np.array([trains.index(each.train) for each in self._patterns])
        self._where = np.array([_WHERE.index(each.where) for each in self._patterns])
        self._share, self._lane_klf, self._heaviest_kip = np.array(
            [(each.share, each.lane_klf, max(each.train.axles_kip)) for each in self._patterns]
        ).T[:, :, None]
        self._impact_rules = list(dict.fromkeys(case.impact for case, _ in rows))
        self._impact_rule = np.array([self._impact_rules.index(case.impact) for case, _ in rows])
        self._lanes = np.array([(_LANES.index(case.lanes), _LANES.index(case.service_lanes)) for case, _ in rows]).T
        self._lane_has_impact = options.method != "LRFR"
        self.distributions = self._find_distributions()
        """For moment in each span, shear in each span, and negative moment at each pier."""
        self._factors = np.array([[each.factor(lanes) for each in self.distributions] for lanes in _LANES])
        self._wheels = np.array([[each.wheel_on_support(lanes) for each in self.distributions] for lanes in _LANES])
        self._known: tuple[dict[float, int], Floats] = ({}, np.empty((2, len(self.cases), 4, 0)))

    def at(self, x_ft: Floats) -> Floats:
        """[strength | service, case, effect, station], with impact, on the girder."""
        columns, table = self._known  # replaced whole, never changed, so that an export's thread can share it
        wanted = x_ft.tolist()
        if len(columns) > _MAX_KEPT_STATIONS:
            columns, table = {}, table[..., :0]
        if new := [each for each in dict.fromkeys(wanted) if each not in columns]:
            effect = np.repeat(self.effects, len(new))
            by_line = self._by_case(self._terms(self._lines(np.tile(new, len(self.effects)), effect), effect))
            added = np.zeros((*table.shape[:3], len(new)))
            added[:, :, self.effects] = by_line.reshape(*table.shape[:2], len(self.effects), -1)
            columns = columns | {each: index for index, each in enumerate(new, len(columns))}
            table = np.concatenate([table, added], axis=3)
            self._known = columns, table
        return table.take([columns[each] for each in wanted], axis=3)

    @cached_property
    def reactions_kip(self) -> Floats:
        """[case, support]"""
        if not self._beam.is_continuous:  # they are its end shears, which every rating has already
            ends = self.at(self._beam.supports_ft + np.array([BESIDE_FT, -BESIDE_FT]))[0]
            return ends[:, [Effect.POSITIVE_SHEAR, Effect.NEGATIVE_SHEAR], [0, 1]]
        lines = self._beam.reaction_lines()
        reactions: Floats = self._by_case(self._terms(lines, np.full(len(lines), Effect.REACTION)))[0]
        return reactions

    def factor_at(self, x_ft: Floats, effect: Ints, lanes: Sequence[Lanes]) -> Floats:
        return self._factors[[_LANES.index(each) for each in lanes], self._distribution_of(x_ft, effect)]

    def reaction_factors(self, lanes: Lanes) -> list[float]:
        """The distribution factor at each support."""
        factors: list[float] = self._factors[_LANES.index(lanes), self._reaction_distributions].tolist()
        return factors

    @cached_property
    def _reaction_distributions(self) -> Ints:
        return self._distribution_of(self._beam.supports_ft, np.full(len(self._beam.supports_ft), Effect.REACTION))

    def placement(self, case_index: int, effect: Effect, x_ft: float, *, for_service: bool) -> LivePlacement:
        case, effects = self.cases[case_index], np.array([effect])
        if effect == Effect.REACTION:
            line = self._beam.reaction_lines().subset(np.abs(self._beam.supports_ft - x_ft).argmin(keepdims=True))
        else:
            line = self._lines(np.array([x_ft]), effects)
        terms, first = self._terms(line, effects), int(self._first_row[case_index])
        values = terms.on_girder[int(for_service), first : first + len(case.patterns), 0].tolist()
        chosen = values.index(max(values))
        row, pattern, lanes = first + chosen, case.patterns[chosen], case.service_lanes if for_service else case.lanes
        if pattern.train == vehicles.MOMENT_RIDERS:
            at_ft = peaks_in_two_spans(line)[1][0]
        else:
            convoy = next(each for each in self._convoys if pattern.train in each.trains)
            at_ft = convoy.placement(line, convoy.trains.index(pattern.train))
        influence = line.along(at_ft)[0]
        influence = np.maximum(influence, 0) if pattern.train.drops_relieving_axles else influence
        shared = self.distributions[terms.distribution[0]]
        return LivePlacement(
            pattern=pattern,
            axles=tuple(map(AxleLoad, pattern.train.axles_kip, at_ft.tolist(), influence.tolist())),
            axle_effect=float(terms.axles[row, 0]),
            lane_area=float(terms.area[0]),
            impact=float(terms.impact[row, 0]),
            loaded_ft=float(terms.loaded_ft[0]),
            lane_has_impact=self._lane_has_impact,
            distribution=shared,
            lanes=lanes,
            factor=shared.factor(lanes),
            wheel_on_support=shared.wheel_on_support(lanes) * float(terms.on_support[0]),
            ll_im=values[chosen],
            alternatives=tuple(
                (other.train.name, value)
                for other, value in zip(case.patterns, values, strict=True)
                if other.train != pattern.train and value > 0
            ),
        )

    def _lines(self, x_ft: Floats, effect: Ints) -> InfluenceLines:
        return self._beam.lines(x_ft, (effect // 2).astype(float), (1 - 2 * (effect % 2)).astype(float))

    def _by_case(self, terms: _Terms) -> Floats:
        return np.maximum.reduceat(terms.on_girder, self._first_row, axis=1)

    def _distribution_of(self, x_ft: Floats, effect: Ints) -> Ints:
        beam, spans = self._beam, len(self._beam.spans_ft)
        index: Ints = beam.span_of(x_ft) + spans * (effect >= Effect.POSITIVE_SHEAR)
        if not beam.is_continuous:
            return index
        nearest_pier = np.abs(x_ft[:, None] - beam.supports_ft[1:-1]).argmin(axis=1)
        # A pier's reaction takes the larger factor of its two spans.
        left = np.maximum(index - 1, spans)
        is_left_larger = (
            (effect == Effect.REACTION)
            & (x_ft < beam.supports_ft[-1])
            & (self._factors[0, left] > self._factors[0, index])
        )
        index = np.where(is_left_larger, left, index)
        return np.where((effect == Effect.HOGGING) & self._dead.is_hogging(x_ft), 2 * spans + nearest_pier, index)

    def _terms(self, lines: InfluenceLines, effect: Ints) -> _Terms:
        beam, x_ft = self._beam, lines.station_ft
        shared = self._distribution_of(x_ft, effect)
        is_pier_reaction = (effect == Effect.REACTION) & (x_ft > 0) & (x_ft < beam.supports_ft[-1])
        # A pier's reaction takes the mean of its two spans, as its negative moment does.
        span_ft = self._spans_ft[np.where(is_pier_reaction, 2 * len(beam.spans_ft) + beam.span_of(x_ft) - 1, shared)]
        is_shear, is_hogging = effect >= Effect.POSITIVE_SHEAR, effect == Effect.HOGGING
        at_pier = (shared >= 2 * len(beam.spans_ft)) | is_pier_reaction
        applies = np.array(
            [np.ones(len(x_ft), bool), at_pier, span_ft > mbe.LONG_SPAN_FT, ~is_shear, is_shear, is_hogging]
        )
        axles = np.zeros((self._train.max() + 1, len(x_ft)))
        count = len(self._convoys[0].trains)
        axles[:count] = self._convoys[0].largest(lines)
        if len(self._convoys) > 1 and at_pier.any():
            pier_lines = lines.subset(np.flatnonzero(at_pier))
            axles[count : count + len(self._convoys[1].trains), at_pier] = self._convoys[1].largest(pier_lines)
        if _WHERE.index("hogging") in self._where and is_hogging.any():
            peaks = peaks_in_two_spans(lines.subset(np.flatnonzero(is_hogging)))[0]
            axles[-1, is_hogging] = peaks @ vehicles.MOMENT_RIDERS.axles_kip
        # For shear, the loaded length runs from the station to the far support (Standard Specifications 3.8.2.2).
        far_ft = np.where(effect == Effect.POSITIVE_SHEAR, lines.right_ft - x_ft, x_ft - lines.left_ft)
        loaded_ft = np.where(is_shear & (effect != Effect.REACTION), far_ft, span_ft)
        impact = np.array([self._impact(rule, span_ft, loaded_ft) for rule in self._impact_rules])[self._impact_rule]
        area, on_support = lines.positive_area(), (is_shear & (loaded_ft > span_ft - 1e-4)) * 1.0
        lane = self._lane_klf * area * (1 + impact if self._lane_has_impact else 1)
        amplified = self._share * (1 + impact)
        on_girder = (amplified * axles[self._train] + lane) * self._factors[:, shared][self._lanes]
        if self._lane_has_impact:
            on_girder += amplified * self._heaviest_kip * on_support * self._wheels[:, shared][self._lanes]
        return _Terms(axles[self._train], area, impact, loaded_ft, shared, on_support, on_girder * applies[self._where])

    def _impact(self, rule: float | str, span_ft: Floats, loaded_ft: Floats) -> Floats:
        if rule == "by surface":
            return np.asarray(mbe.legal_dynamic_allowance(self._options.riding_surface, span_ft))
        return np.asarray(standard_specs.impact(loaded_ft)) if rule == "by length" else np.full(len(span_ft), rule)

    def _find_distributions(self) -> tuple[Distribution, ...]:
        """A span's stiffness is that of its middle, and a pier's that of the pier, with the mean of its two spans."""
        layout, beam, options = self._layout, self._beam, self._options
        spans = len(beam.spans_ft)
        middles_ft = beam.supports_ft[:-1] + beam.spans_ft / 2
        self._spans_ft = np.concatenate([beam.spans_ft, beam.spans_ft, (beam.spans_ft[1:] + beam.spans_ft[:-1]) / 2])
        sections = sound_sections(layout, np.concatenate([middles_ft, middles_ft, beam.supports_ft[1:-1]]))
        steel = sections.steel
        eg_in = steel.centroid_in + sections.gap_in + layout.deck.thickness_in / 2
        found = []
        for index, terms in enumerate(
            zip(steel.area_in2[0].tolist(), steel.inertia_in4[0].tolist(), eg_in[0].tolist(), strict=True)
        ):
            action: Action = "shear" if spans <= index < 2 * spans else "moment"
            each = distribution(layout, action, float(self._spans_ft[index]), terms, by_lrfd=options.method == "LRFR")
            if options.method == "NCHRP 301":
                source = options.nchrp301.distribution if each.typed else "aashto"
                correction = nchrp301.distribution_correction(source, prestressed=False)
                each = replace(each, correction=correction * nchrp301.lane_reduction(options.nchrp301.lanes_loaded))
            found.append(each)
        return tuple(found)
