"""Our exact envelopes and dead loads beside pycba's, on random continuous beams."""

import random

import numpy as np
import pycba
import pytest

from bridgerater.analysis.codes.vehicles import TRUCKS
from bridgerater.analysis.mechanics.beam import Beam, StaticLoading
from bridgerater.analysis.mechanics.moving_loads import Convoy

STEP_FT = 0.5


@pytest.mark.parametrize("seed", range(5))
def test_envelopes(seed):
    """Spans are whole tens of feet, so that the peer's truck steps onto its tenth points."""
    chance = random.Random(seed)
    spans_ft = [10.0 * chance.randint(2, 7) for _ in range(1 + seed % 4)]
    stiffness = [chance.uniform(1, 2) for _ in spans_ft]
    train = TRUCKS[chance.choice(["Type 3", "Type 3S2", "SU7", "EV3"])]
    runs = []
    for way in (1, -1):
        peer_beam = pycba.BeamAnalysis(spans_ft, [1e6 * each for each in stiffness], [-1, 0] * (len(spans_ft) + 1))
        vehicle = pycba.Vehicle(np.array(train.spacings_ft[::way], float), np.array(train.axles_kip[::way], float))
        runs.append(pycba.BridgeAnalysis(peer_beam, vehicle).run_vehicle(STEP_FT))
    supports_ft = np.cumsum([0, *spans_ft])
    beam = Beam(supports_ft, supports_ft[1:-1], stiffness)
    convoy = Convoy([train], beam)
    # The peer has 101 stations in a span, with each end repeated.
    chosen = (103 * np.arange(len(spans_ft))[:, None] + 1 + np.arange(10, 100, 10)).ravel()
    x_ft = np.asarray(runs[0].x)[chosen]
    for name, is_shear, sign in (("Mmax", 0, 1), ("Mmin", 0, -1), ("Vmax", 1, 1), ("Vmin", 1, -1)):
        peer = np.max([sign * np.asarray(getattr(run, name))[chosen] for run in runs], axis=0)
        ours = convoy.largest(beam.lines(x_ft, np.full(len(x_ft), is_shear), np.full(len(x_ft), sign)))[0]
        # A stepped truck can only fall short: by little on a smooth peak, and by one step's travel at a jump in shear.
        shortfall = sum(train.axles_kip) * 1.3 * STEP_FT / min(spans_ft) if is_shear else 1e-3 * peer + 1e-6
        assert (ours >= peer * (1 - 1e-4) - 1e-6).all()
        assert (ours <= peer + shortfall).all()
    reactions = np.max([run.Rmaxval for run in runs], axis=0)
    assert convoy.largest(beam.reaction_lines())[0] == pytest.approx(reactions, rel=1e-3)


def test_static_loads_on_a_beam_whose_section_changes():
    """The peer has a free joint at each change of section."""
    restraints = [-1, 0, 0, 0, -1, 0, 0, 0, -1, 0]
    loads = [[1, 1, 1.2], [2, 1, 1.2], [3, 1, 0.5], [4, 2, 10.0, 15.0]]
    peer = pycba.BeamAnalysis([60.0, 20.0, 25.0, 75.0], [1e6, 2.2e6, 2.2e6, 1.3e6], restraints, loads)
    peer.analyze()
    ours = StaticLoading(Beam([0, 80, 180], [60, 105], [1, 2.2, 1.3]), [(0, 80, 1.2), (80, 105, 0.5)], [(120, 10)])
    assert ours.reactions_kip == pytest.approx(peer.beam_results.R)
    results = peer.beam_results.results
    inside = np.abs(results.M) > 1e-9
    assert ours.moment_kipft(results.x[inside]) == pytest.approx(results.M[inside], abs=1e-6)
