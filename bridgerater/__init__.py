"""Load rating of corroded steel girders.

import bridgerater
result = bridgerater.rate(bridgerater.load("x.bridge"))
print(result.girders[0].governing().rf)
"""

from bridgerater.analysis.rating import bridge as _bridge
from bridgerater.analysis.rating.records import GirderResult, Rating, Result
from bridgerater.errors import BridgeRaterError, InputError, OutputError
from bridgerater.files.project_file import load, save
from bridgerater.model.project import Project
from bridgerater.model.shapes import Shape, find_shape, search_shapes
from bridgerater.report.exports import export_figure, export_pdf, export_xlsx
from bridgerater.report.json_report import to_dict
from bridgerater.resources import example_paths
from bridgerater.version import __version__

__all__ = [
    "BridgeRaterError",
    "GirderResult",
    "InputError",
    "OutputError",
    "Project",
    "Rating",
    "Result",
    "Shape",
    "__version__",
    "example_paths",
    "export_figure",
    "export_pdf",
    "export_xlsx",
    "find_shape",
    "load",
    "rate",
    "rate_at",
    "save",
    "search_shapes",
    "to_dict",
]


def rate(project: Project) -> Result:
    """Rates every girder of a project."""
    # pydantic's model_copy skips validation, and an unchecked input must not become a number.
    return _bridge.rate_project(Project.from_dict(project.to_dict()))


def rate_at(result: Result, girder: str, x_ft: float) -> tuple[Rating, ...]:
    """The ratings of the named girder at any one station, each with its calculation."""
    return _bridge.rate_station(result.project, result.girder(girder).girder, x_ft)
