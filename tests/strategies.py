"""Random girders and findings, for property tests."""

from hypothesis import strategies as st

from tests.support import example, measured, segments, welded

SHAPES = ["W30X99", "W36X160", "W44X335", "W24X55", "W14X257", "S15X50", "33WF130", "W21X44", "W40X149"]


@st.composite
def girders(draw):
    """Changes to the example, without findings."""
    ranges = draw(st.sampled_from(["mbe", "ndor"]))
    spans_ft = draw(st.sampled_from([[50], [50], [64], [40, 50], [30, 45, 30]]))
    welded_girder = welded((14, 0.75), (48, 0.375), (16, 1.25), web_fy_ksi=36)
    return {
        "spans_ft": spans_ft,
        "method": draw(st.sampled_from(["LRFR", "LRFR", "LFR", "ASR", "NCHRP 301"])),
        "lrfd_edition": draw(st.sampled_from([9, 10])),
        "appendix_a6": draw(st.booleans()),
        "skew_deg": draw(st.sampled_from([0, 35])),
        "position": draw(st.sampled_from(["interior", "exterior"])),
        "overhang_ft": 3,
        "curb_offset_ft": 1.5,
        **draw(st.sampled_from([{}, {"composite": False}, {"composite": False, "braces_top_flange": False}])),
        "bracing_ft": draw(st.sampled_from([[], [25], list(range(8, sum(spans_ft), 8))])),
        "stiffeners_ft": draw(st.sampled_from([[], list(range(0, sum(spans_ft), 4))])),
        "cover_plates": draw(st.sampled_from([[], [{"from_ft": 12, "to_ft": 36, "width_in": 8, "thickness_in": 0.5}]])),
        "rebar": draw(st.sampled_from([[], [{"area_in2": 6, "depth_in": 3, "fy_ksi": 60}]])),
        "bearings": draw(
            st.sampled_from([[], [{"length_in": 8}], [{"stiffener_width_in": 5, "stiffener_thickness_in": 0.5}]])
        ),
        "girder_spacing_ft": draw(st.integers(6, 20)) / 2,
        "girder_count": draw(st.integers(3, 6)),
        "environment": draw(st.sampled_from(["rural", "urban", "marine"])),
        "thickness_in": draw(st.integers(12, 18)) / 2,
        "fc_ksi": draw(st.sampled_from([2.5, 3, 4, 5])),
        "haunch_in": draw(st.sampled_from([0, 1, 3])),
        "condition_factor": draw(st.sampled_from(["published", "calibrated", "mbe"][: 3 if ranges == "mbe" else 2])),
        **draw(st.sampled_from([*({"shape": name} for name in SHAPES), welded_girder, welded_girder])),
        "fy_ksi": draw(st.sampled_from([30, 36, 50, 100])),
        "steel": draw(st.sampled_from(["carbon", "weathering"])),
        "dc2_klf": draw(st.sampled_from([0, 0.2])),
        "dw_klf": draw(st.sampled_from([0, 0.15])),
        "profile": draw(st.sampled_from(["GP1", "GP2"])),
        "ranges": ranges,
    }


def length_of(girder):
    return sum(girder["spans_ft"])


def _stations(span_ft, fewest):
    halves = st.lists(st.integers(0, 2 * span_ft), min_size=fewest, max_size=6, unique=True)
    return halves.map(lambda chosen: [half / 2 for half in sorted(chosen)])


@st.composite
def painted(draw, span_ft):
    edges = draw(_stations(span_ft, 2))
    return [(edges[index], edges[index + 1], draw(st.integers(1, 4))) for index in range(len(edges) - 1)]


@st.composite
def loss_lines(draw, span_ft):
    return [(x_ft, draw(st.integers(0, 200)) / 2) for x_ft in draw(_stations(span_ft, 1))]


@st.composite
def projects(draw):
    """With findings for every approach, and any one of them chosen."""
    girder = draw(girders())
    findings = measured(*draw(loss_lines(length_of(girder)))) | {
        "approach": draw(st.sampled_from(["located", "measured", "quantities", "worst-state"])),
        "segments": segments(*draw(painted(length_of(girder)))),
        "quantities": draw(st.lists(st.integers(0, 30), min_size=4, max_size=4).filter(any)),
        "worst_state": draw(st.integers(1, 4)),
    }
    return example(**girder, **findings)
