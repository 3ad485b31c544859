"""The PDF rating sheet. The template receives everything as JSON, so users' text is never markup."""

import datetime
import json
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import matplotlib
import typst

from bridgerater.analysis.rating.records import GirderResult, Result
from bridgerater.model.project import Project
from bridgerater.report import inputs, tables, wording
from bridgerater.report.blocks import Block, Heading, Paragraph, Step, Table
from bridgerater.report.calculation import calculation_blocks
from bridgerater.report.figure import girder_figure, section_svg
from bridgerater.report.formats import factor_text, rf_text
from bridgerater.resources import resource_path
from bridgerater.version import __version__

# What page 1 has room for; the rest follows on page 2.
_FIRST_PAGE_GIRDERS = 3
_FIRST_PAGE_WARNINGS = 4


def sheet_pdf(result: Result, progress: Callable[[float], None] = lambda share: None) -> bytes:
    """`progress` is called with the share done, and may raise to cancel."""
    project = result.project
    girders: list[dict[str, Any]] = []
    for girder in result.girders:
        progress(len(girders) / (len(result.girders) + 1))
        girders.append(_girder_pages(project, girder))
    progress(len(girders) / (len(result.girders) + 1))
    data = {
        "version": __version__,
        "hash": project.input_hash(),
        "date": datetime.date.today().isoformat(),
        "bridge": wording.bridge_title(project).replace("\n", " "),
        "description": project.bridge.description.replace("\n", " "),
        "rated_by": project.rating.rated_by.replace("\n", " "),
        "checked_by": project.rating.checked_by.replace("\n", " "),
        "notes": project.rating.notes,
        **_first_page(result),
        "inputs": _block(inputs.bridge_inputs(project)),
        "girders": girders,
        "assumptions": wording.assumptions(project),
    }
    return typst.compile(
        resource_path("sheet.typ").read_bytes(),
        font_paths=typst.Fonts(font_paths=[Path(matplotlib.get_data_path()) / "fonts" / "ttf"]),
        sys_inputs={"data": json.dumps(data, allow_nan=False)},
    )


def _first_page(result: Result) -> dict[str, Any]:
    lowest_first = sorted(result.girders, key=lambda girder: girder.governing().rf)
    governing, warnings = lowest_first[0], wording.all_warnings(result)
    rating = governing.governing()
    shown = [girder for girder in result.girders if any(girder is each for each in lowest_first[:_FIRST_PAGE_GIRDERS])]
    on_first_page = [tables.ratings_table(shown), tables.comparisons_table([governing])]
    overflows = len(shown) < len(result.girders) or len(warnings) > _FIRST_PAGE_WARNINGS
    overflows |= any(girder.comparisons for girder in lowest_first[1:])
    in_full = [tables.ratings_table(result.girders), tables.comparisons_table(result.girders)] if overflows else []
    return {
        "scope": wording.SCOPE,
        "not_made": wording.not_made(result),
        "headline": [
            {"title": wording.case_title(each), "rf": rf_text(each.rf), "low": each.rf < 1}
            for each in (governing.governing(level) for level in ("inventory", "operating"))
        ],
        "where": f"{wording.CHECKS[rating.check]}, girder {governing.name} ({governing.girder.section.name}), "
        f"at {rating.x_ft:.2f} ft",
        "why": f"φc = {factor_text(rating.phi_c)}. {rating.calculation.factor.reason}",
        "governing": next(index for index, girder in enumerate(result.girders) if girder is governing),
        "summary": _blocks(table for table in on_first_page if table),
        "more_girders": len(result.girders) - len(shown),
        "warnings": warnings[:_FIRST_PAGE_WARNINGS],
        "more_warnings": max(len(warnings) - _FIRST_PAGE_WARNINGS, 0),
        "in_full": _blocks(table for table in in_full if table),
        "all_warnings": warnings,
    }


def _girder_pages(project: Project, girder: GirderResult) -> dict[str, Any]:
    rating = girder.governing()
    return {
        "name": girder.name,
        "figure": girder_figure(girder, "svg").decode(),
        "section": section_svg(girder).decode(),
        "inputs": _block(inputs.girder_inputs(girder)),
        "findings": _blocks(inputs.findings_blocks(girder)),
        "station": f"{rating.x_ft:.2f} ft",
        "calculation": _blocks(calculation_blocks(project, girder, rating)),
        "stations": _blocks(tables.station_blocks(girder)),
        "allowable": _blocks(tables.allowable_blocks(girder)),
    }


def _blocks(blocks: Iterable[Block]) -> list[dict[str, Any]]:
    return [_block(block) for block in blocks]


def _block(block: Block) -> dict[str, Any]:
    match block:
        case Heading(text):
            return {"kind": "heading", "text": text}
        case Paragraph(text):
            return {"kind": "paragraph", "text": text}
        case Table(columns, rows, bold_rows):
            return {
                "kind": "table",
                "columns": list(columns),
                "numeric": [block.is_numeric(column) for column in range(len(columns))],
                "rows": [[str(cell) for cell in row] for row in rows],
                "bold": sorted(bold_rows),
            }
        case Step():
            return {
                "kind": "step",
                "title": block.title,
                "sides": block.sides(),
                "result": block.result_text.replace("-", "−"),
                "unit": block.unit,
                "source": block.source,
            }
