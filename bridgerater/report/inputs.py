"""The inputs and findings as tables, with defaults marked."""

from collections.abc import Sequence

from bridgerater.analysis.corrosion.readings import measured_losses
from bridgerater.analysis.rating.records import GirderResult
from bridgerater.model.fields import Frozen
from bridgerater.model.project import Project
from bridgerater.model.shapes import Shape
from bridgerater.report import wording
from bridgerater.report.blocks import Block, Cell, Number, Paragraph, Table
from bridgerater.report.formats import short

_COLUMNS = ("Input", "Value", "Note")


def _row(title: str, model: Frozen, key: str, value: str) -> list[Cell]:
    is_default = getattr(model, key) == type(model).model_fields[key].default
    return [title, value, "default" if is_default else ""]


def _number_row(title: str, model: Frozen, key: str, unit: str) -> list[Cell]:
    return _row(title, model, key, f"{short(getattr(model, key))} {unit}".strip())


def bridge_inputs(project: Project) -> Table:
    bridge, deck, options = project.bridge, project.deck, project.rating
    ratio = short(deck.modular_ratio) if deck.modular_ratio else "from f′c"
    return Table(
        _COLUMNS,
        [
            ["Span, L", f"{short(bridge.length_ft)} ft, simply supported", ""],
            _number_row("Girder spacing, S", bridge, "girder_spacing_ft", "ft"),
            _number_row("Girders in the bridge", bridge, "girder_count", ""),
            _row("Environment", bridge, "environment", wording.ENVIRONMENTS[bridge.environment]),
            _number_row("Slab thickness, ts", deck, "thickness_in", "in"),
            _number_row("Concrete strength, f′c", deck, "fc_ksi", "ksi"),
            _number_row("Haunch, th", deck, "haunch_in", "in"),
            _row("Composite action", deck, "composite", "Composite"),
            _row("Modular ratio, n", deck, "modular_ratio", ratio),
            _row("Source of φc", options, "condition_factor", wording.FACTOR_SOURCES[options.condition_factor]),
            _number_row("Inspection interval", options, "inspection_interval_years", "years"),
        ],
    )


def girder_inputs(result: GirderResult) -> Table:
    girder, found, shape = result.girder, result.girder.inspection, result.girder.section
    plates = (shape.depth_in, shape.flange_width_in, shape.flange_thickness_in, shape.web_thickness_in)
    approach = f"{wording.APPROACHES[found.approach]} (thesis, {wording.APPROACH_SOURCES[found.approach]})"
    ranges = ", ".join(f"CS{state} {wording.state_range(found.ranges, found.profile, state)}" for state in (1, 2, 3, 4))
    override = "none" if found.phi_c_override is None else f"{found.phi_c_override:g}, OVERRIDE by the engineer"
    return Table(
        _COLUMNS,
        [
            _row("Position", girder, "position", girder.position.capitalize()),
            ["Shape", f"{shape.name} ({shape.source})", ""],
            ["d, bf, tf, tw", ", ".join(map(short, plates)) + " in", ""],
            [
                "Weight, A, I",
                f"{short(shape.weight_plf, 2)} plf, {short(shape.area_in2, 3)} in², {short(shape.ix_in4, 1)} in⁴",
                "",
            ],
            _number_row("Yield strength, Fy", girder, "fy_ksi", "ksi"),
            _row("Steel", girder, "steel", wording.STEELS[girder.steel]),
            _number_row("Other load on the steel alone, DC1", girder, "dc1_klf", "klf"),
            _number_row("Barriers and the like, DC2", girder, "dc2_klf", "klf"),
            _number_row("Wearing surface and utilities, DW", girder, "dw_klf", "klf"),
            _row("Approach", found, "approach", approach),
            _row("Profile", found, "profile", wording.PROFILES[found.profile]),
            ["States sorted", f"{wording.RANGES[found.ranges]}: {ranges}", ""],
            _row("Typed φc", found, "phi_c_override", override),
        ],
    )


def findings_blocks(result: GirderResult) -> list[Block]:
    """What the inspection found, for the approach that was rated."""
    found = result.girder.inspection
    blocks: list[Block] = [Paragraph(f"{found.profile}: {wording.PROFILE_EXTENTS[found.profile]}")]
    if found.approach == "worst-state":
        blocks.append(Paragraph(f"The worst state is CS{found.worst_state}; its place and length are unknown."))
    elif found.approach == "quantities":
        blocks.append(Table(("CS1", "CS2", "CS3", "CS4"), [[Number(each, 2) for each in found.quantities or ()]]))
    elif found.approach == "located":
        blocks.append(_zones_table(result))
    else:
        points = sorted(found.points, key=lambda point: point.x_ft)
        rows: list[list[Cell]] = [
            [Number(point.x_ft, 2), *(Number(loss_pct, 2) for loss_pct in measured_losses(result.girder, point))]
            for point in points
        ]
        blocks.append(Table(("x, ft", *(f"{plate} loss, %" for plate in wording.PLATES.values())), rows))
    if result.measurements:
        blocks.append(Paragraph("Loss = 1 − mean/original. A reading marked * is an outlier, and is kept in the mean."))
        blocks.append(_readings_table(result))
    return blocks


def _zones_table(result: GirderResult) -> Table:
    rows: list[list[Cell]] = [
        [
            Number(zone.from_ft, 2),
            Number(zone.to_ft, 2),
            f"CS{zone.state}",
            wording.losses_text(zone.loss_from_pct),
            Number(zone.factor.value, 3) if zone.factor else "by measured loss",
        ]
        for zone in result.zones
    ]
    return Table(("From, ft", "To, ft", "State", "Loss of thickness", "φc"), rows)


def _readings_table(result: GirderResult) -> Table:
    rows: list[list[Cell]] = [
        [
            " to ".join(dict.fromkeys((short(each.from_ft, 2), short(each.to_ft, 2)))),
            wording.PLATES[each.plate],
            ", ".join(short(reading) + "*" * (reading in each.reduced.outliers_in) for reading in each.readings_in),
            Number(each.reduced.mean_in, 4),
            Number(each.reduced.original_in, 4),
            Number(each.reduced.loss_pct, 2),
            "" if each.reduced.cov is None else Number(each.reduced.cov, 3),
        ]
        for each in result.measurements
    ]
    return Table(("At, ft", "Plate", "Readings, in", "Mean, in", "Original, in", "Loss, %", "COV"), rows)


def shapes_table(shapes: Sequence[Shape]) -> Table:
    rows: list[list[Cell]] = [
        [
            shape.name,
            Number(shape.weight_plf, 1),
            Number(shape.depth_in, 2),
            Number(shape.flange_width_in, 3),
            Number(shape.flange_thickness_in, 3),
            Number(shape.web_thickness_in, 3),
            Number(shape.area_in2, 2),
            Number(shape.ix_in4, 1),
            shape.source,
        ]
        for shape in shapes
    ]
    return Table(("Shape", "plf", "d, in", "bf, in", "tf, in", "tw, in", "A, in²", "I, in⁴", "Source"), rows)
