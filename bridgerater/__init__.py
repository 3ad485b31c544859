"""Load rating of corroded steel girders.

import bridgerater
result = bridgerater.rate(bridgerater.load("x.bridge"))
print(result.girders[0].governing().rf)
"""

from bridgerater.analysis.rating import bridge as _bridge
from bridgerater.analysis.rating.bridge import compare_methods
from bridgerater.analysis.rating.member import MemberResult, rate_member
from bridgerater.analysis.rating.posting import Posting, posting
from bridgerater.analysis.rating.records import GirderResult, Rating, Result
from bridgerater.errors import BridgeRaterError, InputError, OutputError
from bridgerater.files.member_file import load_member, save_member
from bridgerater.files.project_file import load, save
from bridgerater.files.truck_library import load_trucks, save_trucks
from bridgerater.model.member import Member
from bridgerater.model.options import Truck
from bridgerater.model.project import Project
from bridgerater.model.shapes import Shape, find_shape, search_shapes
from bridgerater.report.exports import export_figure, export_member_pdf, export_pdf, export_xlsx
from bridgerater.report.json_report import to_dict
from bridgerater.resources import example_paths
from bridgerater.version import __version__

__all__ = [
    "BridgeRaterError",
    "GirderResult",
    "InputError",
    "Member",
    "MemberResult",
    "OutputError",
    "Posting",
    "Project",
    "Rating",
    "Result",
    "Shape",
    "Truck",
    "__version__",
    "compare_methods",
    "example_paths",
    "export_figure",
    "export_member_pdf",
    "export_pdf",
    "export_xlsx",
    "find_shape",
    "load",
    "load_member",
    "load_trucks",
    "posting",
    "rate",
    "rate_at",
    "rate_member",
    "rate_repaired",
    "save",
    "save_member",
    "save_trucks",
    "search_shapes",
    "to_dict",
]


def rate(project: Project) -> Result:
    """Rates every girder of a project."""
    # pydantic's model_copy skips validation, and an unchecked input must not become a number.
    return _bridge.rate_project(Project.from_dict(project.to_dict()))


def rate_at(result: Result, girder: str, x_ft: float) -> tuple[Rating, ...]:
    """The ratings of the named girder at any one station, each with its calculation."""
    return result.girder(girder).rate_at(x_ft)


def rate_repaired(result: Result, girder: str, segment_index: int) -> GirderResult:
    """The named girder with one of its drawn segments, counted from 0, made sound."""
    return _bridge.rate_repaired(result, result.girder(girder), segment_index)
