"""Trial reinforced concrete T-beams, whose bars and stirrups corrode: their cost and their constraints."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bridgerater.analysis.arrays import Floats, Ints, Real
from bridgerater.analysis.codes import lrfd_concrete, mbe
from bridgerater.analysis.codes.lrfd_loads import CONCRETE_KCF
from bridgerater.analysis.design.constraints import Constraint, beta_constraints, depth_constraints, rating_constraint
from bridgerater.analysis.design.estimates import Effects, Index, system_beta
from bridgerater.analysis.design.framing import Framing
from bridgerater.analysis.design.search import Stage, between, place_of
from bridgerater.analysis.rating.load_cases import DeadFactors
from bridgerater.model.life import Statistic

COVER_IN, HOOKS_IN, LEAST_WEB_IN, MOST_LAYERS = 2.0, 12.0, 12.0, 4
MODELS = {
    "flexure": Statistic(law="lognormal", bias=1.14, cov=0.13),
    "end-shear": Statistic(law="lognormal", bias=1.20, cov=0.155),
    "middle-shear": Statistic(law="lognormal", bias=1.20, cov=0.155),
}
DEAD_FACTORS = DeadFactors(mbe.GAMMA_DC, mbe.gamma_dw(measured=False))
DIAMETERS_IN = {3: 0.375, 4: 0.5, 5: 0.625, 6: 0.75, 7: 0.875, 8: 1.0, 9: 1.128, 10: 1.27, 11: 1.41, 14: 1.693}

_WEBS_IN, _HEIGHTS_IN, _COUNTS, _SPACINGS_IN = (
    np.arange(11.0, 49),
    np.arange(16.0, 145),
    np.arange(2.0, 61),
    np.arange(3.0, 25),
)
_BARS, _STIRRUPS = np.array([7, 8, 9, 10, 11, 14]), np.array([3, 4, 5, 6])
_BARS_IN, _STIRRUPS_IN = (np.array([DIAMETERS_IN[size] for size in each]) for each in (_BARS, _STIRRUPS))


@dataclass(frozen=True)
class BeamSizes:
    web_in: Real
    height_in: Real
    """With the slab."""
    bar_size: Real
    bar_in: Real
    bar_count: Real
    stirrup_size: Real
    stirrup_in: Real
    end_spacing_in: Real
    """Of the stirrups in each outer quarter of the span."""
    middle_spacing_in: Real

    @property
    def bars_in_layer(self) -> Real:
        """LRFD 5.10.3.1.1."""
        gap_in = np.maximum(1.5 * self.bar_in, 1.5)
        return np.floor((self.web_in - 2 * (COVER_IN + self.stirrup_in) + gap_in) / (self.bar_in + gap_in))

    @property
    def layers(self) -> Real:
        return np.ceil(self.bar_count / self.bars_in_layer)

    @property
    def layer_pitch_in(self) -> Real:
        return self.bar_in + np.maximum(self.bar_in, 1)

    @property
    def lowest_bar_in(self) -> Real:
        """Above the soffit."""
        return COVER_IN + self.stirrup_in + self.bar_in / 2

    @property
    def depth_in(self) -> Real:
        """To the bars' centroid. The lowest layers are filled first."""
        full = self.layers - 1
        pitches = full * (self.bar_count - self.bars_in_layer * self.layers / 2) / self.bar_count
        return self.height_in - self.lowest_bar_in - pitches * self.layer_pitch_in


class BeamTrials:
    """Arrays are [position, trial]."""

    def __init__(self, framing: Framing, sizes: BeamSizes) -> None:
        self.framing, self.design, self.sizes = framing, framing.design, sizes
        self.stem_in = np.maximum(sizes.height_in - framing.slab_in, 1)
        self.flange_in = 12 * framing.tributary_ft

    def left_in(self, diameter_in: Real, year: Real) -> Real:
        return np.maximum(
            diameter_in - 2 * self.design.rate_in_per_year * np.maximum(year - self.design.start_years, 0), 0
        )

    def bars_in2(self, year: Real) -> Real:
        return self.sizes.bar_count * math.pi * self.left_in(self.sizes.bar_in, year) ** 2 / 4

    def stirrup_in2(self, year: Real) -> Real:
        """Of both legs."""
        return 2 * math.pi * self.left_in(self.sizes.stirrup_in, year) ** 2 / 4

    def block_in(self, year: Real) -> Real:
        return lrfd_concrete.block_depth_in(
            self.design.bar_fy_ksi * self.bars_in2(year), self.design.fc_ksi, self.flange_in
        )

    @cached_property
    def dv_in(self) -> Real:
        """As built: corrosion would raise it a little."""
        return lrfd_concrete.shear_depth_in(self.sizes.depth_in, self.block_in(0), self.sizes.height_in)

    def resistances(self, year: Real) -> dict[str, Real]:
        design, sizes = self.design, self.sizes
        shear = (design.fc_ksi, sizes.web_in, self.dv_in, design.bar_fy_ksi * self.stirrup_in2(year))
        return {
            "flexure": lrfd_concrete.nominal_moment_kipft(
                design.bar_fy_ksi * self.bars_in2(year), sizes.depth_in, self.block_in(year)
            ),
            "end-shear": lrfd_concrete.nominal_shear_kip(*shear, sizes.end_spacing_in),
            "middle-shear": lrfd_concrete.nominal_shear_kip(*shear, sizes.middle_spacing_in),
        }

    @property
    def kg_in4(self) -> Real:
        return self.sizes.web_in * self.stem_in * (self.stem_in**2 / 12 + (self.sizes.height_in / 2) ** 2)

    @property
    def dc_klf(self) -> Real:
        return self.framing.slab_klf + self.framing.dc2_klf + CONCRETE_KCF * self.sizes.web_in * self.stem_in / 144

    @cached_property
    def moment_factor(self) -> Floats:
        return self.framing.moment_factor(self.kg_in4)

    @cached_property
    def stations_ft(self) -> dict[str, Real]:
        span_ft = self.design.span_ft
        return {"end-shear": np.minimum(self.dv_in / 12, span_ft / 4), "middle-shear": span_ft / 4}

    @cached_property
    def effects(self) -> dict[str, Effects]:
        """The largest live moment is put with the largest dead one, though they are a little apart."""
        framing, span_ft = self.framing, self.design.span_ft
        terms = {"flexure": (span_ft**2 / 8, self.moment_factor * framing.lane_kipft.max())}
        for check, x_ft in self.stations_ft.items():
            terms[check] = (span_ft / 2 - x_ft, framing.shear_factor * framing.lane_shear_kip(x_ft))
        return {
            check: Effects(0.0, arm * self.dc_klf, arm * framing.dw_klf, live) for check, (arm, live) in terms.items()
        }

    def factored(self, check: str) -> tuple[Real, Real]:
        """Dead and live."""
        effects = self.effects[check]
        return DEAD_FACTORS.factored(effects.other, effects.dw), mbe.GAMMA_DESIGN_LOAD["inventory"] * effects.live

    @cached_property
    def ratings(self) -> dict[str, Floats]:
        return {
            check: np.asarray((lrfd_concrete.PHI * nominal - self.factored(check)[0]) / self.factored(check)[1])
            for check, nominal in self.resistances(0).items()
        }

    @property
    def cracking_modulus_in3(self) -> Real:
        """Of the gross section, at the soffit."""
        slab_in, stem_in2 = self.framing.slab_in, self.sizes.web_in * self.stem_in
        slab_in2, apart_in = self.flange_in * slab_in, (self.stem_in + slab_in) / 2
        share = slab_in2 / (slab_in2 + stem_in2)
        inertia_in4 = (stem_in2 * self.stem_in**2 + slab_in2 * slab_in**2) / 12 + share * stem_in2 * apart_in**2
        return inertia_in4 / (self.stem_in / 2 + share * apart_in)

    @property
    def neutral_axis_ratio(self) -> Real:
        return self.block_in(0) / lrfd_concrete.block_factor(self.design.fc_ksi) / np.maximum(self.sizes.depth_in, 1)

    @property
    def least_moment_kipft(self) -> Real:
        return lrfd_concrete.least_moment_kipft(
            self.design.fc_ksi, self.cracking_modulus_in3, sum(self.factored("flexure"))
        )

    def widest_spacing_in(self, check: str) -> Real:
        stirrup_kip, factored_kip = self.design.bar_fy_ksi * self.stirrup_in2(0), sum(self.factored(check))
        return lrfd_concrete.widest_stirrup_spacing_in(
            self.design.fc_ksi, self.sizes.web_in, self.dv_in, stirrup_kip, factored_kip
        )

    @property
    def volumes_ft3(self) -> tuple[Real, Real]:
        """Of the whole bridge: its stems and slab, and its beams' bars and stirrups."""
        design, sizes, count = self.design, self.sizes, self.framing.count
        concrete_in2 = count * sizes.web_in * self.stem_in + 12 * design.width_ft * self.framing.slab_in
        length_in = sizes.web_in + 2 * sizes.height_in - 6 * COVER_IN + HOOKS_IN
        stirrups_in2 = (
            self.stirrup_in2(0) / 2 * length_in * (1 / sizes.end_spacing_in + 1 / sizes.middle_spacing_in) / 2
        )
        return design.span_ft * concrete_in2 / 144, design.span_ft * count * (self.bars_in2(0) + stirrups_in2) / 144


def _least_web_in(bar: Ints, count: Ints, stirrup: Ints) -> Floats:
    gap_in = np.maximum(1.5 * _BARS_IN[bar], 1.5)
    bars_in = np.ceil(_COUNTS[count] / MOST_LAYERS) * (_BARS_IN[bar] + gap_in) - gap_in
    return np.maximum(bars_in + 2 * (COVER_IN + _STIRRUPS_IN[stirrup]), LEAST_WEB_IN)


class TBeams:
    choices: Sequence[int] = tuple(
        map(len, (_WEBS_IN, _HEIGHTS_IN, _BARS, _COUNTS, _STIRRUPS, _SPACINGS_IN, _SPACINGS_IN))
    )
    reaches: Sequence[Sequence[int]] = ((3, 8, 0, 2, 0, 2, 2), (3, 4, 1, 6, 0, 1, 0), (1, 1, 0, 0, 1, 8, 8))

    def __init__(self, framing: Framing) -> None:
        self.framing, self._design = framing, framing.design

    @property
    def stages(self) -> tuple[Stage, ...]:
        return self._proportions, self._ratings, self._reliability

    def sizes(self, shares: Floats) -> Ints:
        """The bars are found from their area, and the web is widened to hold them."""
        tallest_in = max(
            min(
                self._design.max_depth_in or np.inf,
                max(2.5 * self._design.span_ft, 60, self._design.min_depth_in or 0),
                _HEIGHTS_IN[-1],
            ),
            16,
        )
        bar, stirrup = ((shares[row] * (len(each) - 0.01)).astype(int) for row, each in ((2, _BARS), (4, _STIRRUPS)))
        count = place_of(_COUNTS, between(2, 120, shares[3]) / (math.pi * _BARS_IN[bar] ** 2 / 4))
        web = place_of(_WEBS_IN, np.maximum(_least_web_in(bar, count, stirrup), 11 + 37 * shares[0] ** 2 + 1e-6))
        spacings = [place_of(_SPACINGS_IN, between(2.5, 24, each)) for each in shares[5:]]
        return np.array(
            [web, place_of(_HEIGHTS_IN, between(16, tallest_in, shares[1])), bar, count, stirrup, *spacings]
        )

    def kinds(self) -> Ints:
        """The height, the sizes of bar and stirrup, and the two spacings."""
        spacings = place_of(_SPACINGS_IN, np.array([4, 6, 8, 10, 12, 15, 18, 24]))
        axes = (range(0, len(_HEIGHTS_IN), 2), range(len(_BARS))[-3:], range(len(_STIRRUPS)), spacings, spacings)
        kinds = np.array(np.meshgrid(*axes, indexing="ij")).reshape(len(axes), -1)
        return kinds[:, kinds[3] <= kinds[4]]

    def filled(self, kinds: Ints, budget: float) -> Ints:
        height, bar, stirrup, end, middle = kinds

        def with_bars(count: Ints) -> Ints:
            count = np.minimum(count, len(_COUNTS) - 1)
            return np.array(
                [place_of(_WEBS_IN, _least_web_in(bar, count, stirrup)), height, bar, count, stirrup, end, middle]
            )

        count = 0 * height
        for step in (32, 16, 8, 4, 2, 1):
            count = count + step * (self.cost(with_bars(count + step)) <= budget)
        return with_bars(count)

    def trials(self, sizes: Ints) -> BeamTrials:
        web, height, bar, count, stirrup, end, middle = sizes
        bars = (_BARS[bar], _BARS_IN[bar], _COUNTS[count], _STIRRUPS[stirrup], _STIRRUPS_IN[stirrup])
        return BeamTrials(
            self.framing, BeamSizes(_WEBS_IN[web], _HEIGHTS_IN[height], *bars, _SPACINGS_IN[end], _SPACINGS_IN[middle])
        )

    def cost(self, sizes: Ints) -> Floats:
        concrete_ft3, steel_ft3 = self.trials(sizes).volumes_ft3
        return np.asarray(concrete_ft3 + self._design.cost_ratio * steel_ft3)

    def _proportions(self, sizes: Ints) -> list[Constraint]:
        trials = self.trials(sizes)
        beam, block_in = trials.sizes, np.max(trials.block_in(0), axis=0)
        ratio = np.max(trials.neutral_axis_ratio, axis=0)
        return [
            Constraint("least-web", "Least web width, in", beam.web_in, LEAST_WEB_IN, True, "practice"),
            Constraint("layers", "Layers of bars", beam.layers, MOST_LAYERS, False, "practice"),
            Constraint(
                "block", "Stress block within the slab, in", block_in, self.framing.slab_in, False, "this method"
            ),
            Constraint(
                "ductility", "Ductility, c/d", ratio, lrfd_concrete.MAX_TENSION_CONTROLLED, False, "LRFD 5.6.2.1 †"
            ),
            *depth_constraints(beam.height_in, self._design),
        ]

    def _ratings(self, sizes: Ints) -> list[Constraint]:
        trials = self.trials(sizes)
        ratio = np.min(lrfd_concrete.PHI * trials.resistances(0)["flexure"] / trials.least_moment_kipft, axis=0)
        found = [rating_constraint(check, each.min(axis=0)) for check, each in trials.ratings.items()]
        found.append(Constraint("least-bars", "φMn over the least allowed", ratio, 1.0, True, "LRFD 5.6.3.3 †"))
        for zone, spacing_in in (("end", trials.sizes.end_spacing_in), ("middle", trials.sizes.middle_spacing_in)):
            widest_in = np.min(trials.widest_spacing_in(f"{zone}-shear"), axis=0)
            found.append(
                Constraint(
                    f"{zone}-spacing",
                    f"Stirrup spacing, {zone}, in",
                    spacing_in,
                    widest_in,
                    False,
                    "LRFD 5.7.2.5 and 6 †",
                )
            )
        return found

    def _reliability(self, sizes: Ints) -> list[Constraint]:
        trials = self.trials(sizes)
        aged = trials.resistances(self._design.years)
        modes = {check: Index(model, trials.effects[check]).mode(aged[check]) for check, model in MODELS.items()}
        betas = {check: mode[0] for check, mode in modes.items()} | {"system": system_beta(list(modes.values()))}
        return beta_constraints({check: each.min(axis=0) for check, each in betas.items()}, self._design)
