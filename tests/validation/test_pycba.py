"""The exact envelope beside pycba's stepped one."""

import numpy as np
import pycba
import pytest

from bridgerater.analysis.codes.lrfd_loads import DESIGN_TANDEM, DESIGN_TRUCK
from bridgerater.analysis.mechanics.simple_span import moment_envelope


@pytest.mark.parametrize("train", [DESIGN_TRUCK, DESIGN_TANDEM])
def test_envelope_agrees_where_the_peer_steps_onto_the_station(train):
    beam = pycba.BeamAnalysis([50.0], 1e6, [-1, 0, -1, 0])
    vehicle = pycba.Vehicle(np.array(train.spacings_ft), np.array(train.axles_kip))
    peer = pycba.BridgeAnalysis(beam, vehicle).run_vehicle(0.5)
    one_way = np.asarray(peer.Mmax)[1:-1]  # it repeats each end station
    ours = moment_envelope(train, 50.0, np.asarray(peer.x)[1:-1]).moment_kipft
    assert ours == pytest.approx(np.maximum(one_way, one_way[::-1]), abs=1e-6)
