"""Builds projects for tests, as changes to the three-states example."""

import bridgerater
from bridgerater.model.inspection import Inspection
from bridgerater.model.project import Bridge, Deck, Girder, RatingOptions

EXAMPLE_PATH = bridgerater.example_paths()["three-states"]


def example(**changes):
    """Each key goes to the table that has it; `span_ft` is the one span."""
    data = bridgerater.load(EXAMPLE_PATH).to_dict()
    if "span_ft" in changes:
        changes["spans_ft"] = [changes.pop("span_ft")]
    girder = data["girders"][0]
    tables = {
        Bridge: data["bridge"],
        Deck: data["deck"],
        RatingOptions: data["rating"],
        Girder: girder,
        Inspection: girder["inspection"],
    }
    for key, value in changes.items():
        next(table for model, table in tables.items() if key in model.model_fields)[key] = value
    return bridgerater.Project.from_dict(data)


def rated(**changes):
    return bridgerater.rate(example(**changes)).girders[0]


def rating_at(x_ft, **changes):
    return bridgerater.rate_at(bridgerater.rate(example(**changes)), "G3", x_ft)[0]


def segments(*rows):
    return [dict(zip(("from_ft", "to_ft", "state", "loss_pct"), row, strict=False)) for row in rows]


def measured(*rows):
    """The changes for measured losses at (station, percent) rows."""
    return {"approach": "measured", "points": [{"x_ft": x_ft, "loss_pct": loss_pct} for x_ft, loss_pct in rows]}


def extents(findings):
    return [(each.from_ft, each.to_ft, each.state) for each in findings]
