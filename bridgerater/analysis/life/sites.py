"""The places where a girder can fail in each strength check, and the loads on each."""

from dataclasses import dataclass, fields

import numpy as np

from bridgerater.analysis.arrays import Floats, Ints
from bridgerater.analysis.codes import nchrp301, nchrp301_traffic
from bridgerater.analysis.life.aging import AgingGirder, variable
from bridgerater.analysis.probability.capacity import Loading
from bridgerater.analysis.probability.variables import Variable
from bridgerater.analysis.rating import search
from bridgerater.analysis.rating.bearing_limits import is_checked, spread_in
from bridgerater.analysis.rating.live_loads import Effect
from bridgerater.analysis.rating.load_cases import daily_trucks
from bridgerater.analysis.rating.structure import Structure, structure_of
from bridgerater.model.girder import Girder
from bridgerater.model.life import LoadStatistics
from bridgerater.model.project import Project

STRENGTH_CHECKS = ("flexure", "negative-flexure", "shear", "bearing")
_CHECK_OF_EFFECT = np.array([0, 1, 2, 2, 3])
_LEAST_LIVE = 1e-3


@dataclass(frozen=True, eq=False)
class Sites:
    x_ft: Floats
    cell: Ints
    effect: Ints
    support: Ints
    """Counted from 1 at a bearing, and 0 elsewhere."""
    dead: Floats
    """[steel | other DC | DW, site]: nominal, and positive where it adds to the live load."""
    live: Floats
    """HL-93 with impact, on the girder."""

    @property
    def check(self) -> Ints:
        """An index into `STRENGTH_CHECKS`."""
        return _CHECK_OF_EFFECT[self.effect]

    def subset(self, chosen: Ints) -> "Sites":
        return Sites(*(getattr(self, each.name)[..., chosen] for each in fields(self)))


def find_sites(aging: AgingGirder) -> Sites:
    """Every sampled station in each check that live load reaches, and each cell over a checked bearing."""
    structure, layout, dead = aging.structure, aging.structure.layout, aging.structure.dead
    breaks_ft = search.distinct_breaks([*structure.breaks_ft, *aging.edges_ft.tolist()])
    x_ft = search.sample_stations(structure.grid_ft, breaks_ft)[0]
    cell, live, ones = aging.cell_of(x_ft), structure.live.at(x_ft)[0, 0], np.ones(len(x_ft), int)

    def split(steel: Floats, stages: Floats) -> Floats:
        return np.array([steel, stages[0] + stages[1] - steel, stages[2]])

    moments = split(dead.steel_loading.moment_kipft(x_ft), dead.moments_kipft(x_ft))
    shears = split(dead.steel_loading.shear_kip(x_ft), dead.shears_kip(x_ft))
    parts = [
        (x_ft, cell, effect * ones, 0 * ones, effect.sign * (moments if effect < 2 else shears), live[effect])
        for effect in structure.live.effects
    ]
    reactions = split(dead.steel_loading.reactions_kip, dead.reactions_kip())
    for number, at_ft in enumerate(layout.bridge.supports_ft, 1):
        if is_checked(layout.girder.bearing_at(number)):
            near_ft, far_ft = (at_ft + each / 12 for each in spread_in(layout, number)[2:])
            first, last = aging.cell_of(np.array([near_ft, far_ft]))
            for each in range(first, last + 1):  # a measured loss is worst at one end of the cell's loaded part
                ends_ft, two = np.clip(aging.edges_ft[each : each + 2], near_ft, far_ft), np.ones(2, int)
                loads = (reactions[:, number - 1, None] * two, structure.live.reactions_kip[0, number - 1] * two)
                parts.append((ends_ft, each * two, Effect.REACTION * two, number * two, *loads))
    sites = Sites(*(np.concatenate(each, axis=-1) for each in zip(*parts, strict=True)))

    # The web is as strong either way, so only the direction with the larger shear can govern.
    is_kept, demand = sites.live > _LEAST_LIVE, sites.dead.sum(axis=0) + 1.5 * sites.live
    up, down = (np.flatnonzero(sites.effect == each) for each in (Effect.POSITIVE_SHEAR, Effect.NEGATIVE_SHEAR))
    is_kept[np.where(demand[up] >= demand[down], down, up)] = False
    kept = np.flatnonzero(is_kept)
    return sites.subset(kept[np.lexsort((sites.x_ft[kept], sites.check[kept]))])


def loading(sites: Sites, statistics: LoadStatistics, live: Variable) -> Loading:
    dead = map(variable, (statistics.dc_steel, statistics.dc_other, statistics.dw), sites.dead)
    return Loading(variable(statistics.z), [*dead, live])


def by_method(project: Project, girder: Girder, **options: object) -> Structure:
    return structure_of(project.model_copy(update={"rating": project.rating.model_copy(update=options)}), girder)


@dataclass(frozen=True, eq=False)
class Traffic:
    category: int
    trucks: list[str]
    """The class that governs at each site."""
    terms: Floats
    """[mean | COV, term, site]: a times the girder's lanes; m; HW; I; and the bias of g."""


def site_traffic(project: Project, girder: Girder, sites: Sites) -> tuple[Variable, Traffic]:
    """NCHRP 301's model, from its data sheet. Single trucks or combinations: whichever have the larger mean effect."""
    sheet = project.rating.nchrp301
    structure = by_method(project, girder, method="NCHRP 301", nchrp301=sheet.replace(distribution="aashto"))
    category = nchrp301.traffic_category(
        daily_trucks(sheet, project.bridge.adtt), overloads_controlled=sheet.overloads_controlled
    )
    impact, layout, at_bearing = nchrp301.IMPACT[sheet.surface], structure.layout, sites.support > 0

    effects = structure.live.reactions_kip[:, sites.support - 1]
    along = np.flatnonzero(~at_bearing)
    effects[:, along] = structure.live.at(sites.x_ft[along])[0][:, sites.effect[along], np.arange(len(along))]
    per_kip = {
        case.vehicle: row / case.weight_kip / (1 + impact) for case, row in zip(structure.cases, effects, strict=True)
    }
    span_ft = np.diff(layout.supports_ft)[np.searchsorted(layout.supports_ft[1:-1], sites.x_ft)]
    sources = [
        sheet.distribution if typed else "aashto" for typed in (girder.moment_distribution, girder.shear_distribution)
    ]

    mean, cov = np.full(len(span_ft), _LEAST_LIVE), np.zeros(len(span_ft))
    governing, terms = np.full(len(span_ft), "", object), np.zeros((2, 5, len(span_ft)))
    for trucks, names in nchrp301_traffic.VEHICLES.items():
        largest = np.max([per_kip[name] for name in names], axis=0)
        for source, is_its in zip(sources, (sites.effect < 2, sites.effect >= 2), strict=True):
            its_terms = nchrp301_traffic.site_terms(trucks, largest, span_ft, category, impact, source)
            its_mean, its_cov = nchrp301_traffic.site_effect(its_terms)
            is_larger = is_its & (its_mean > mean)
            mean, cov = np.where(is_larger, its_mean, mean), np.where(is_larger, its_cov, cov)
            governing[is_larger], terms[..., is_larger] = trucks, its_terms[..., is_larger]
    return Variable("lognormal", mean, mean * cov), Traffic(category, governing.tolist(), terms)
