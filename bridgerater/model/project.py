"""A project: one bridge, its deck and the girders to rate. Field names are the file's keys."""

import dataclasses
import hashlib
import json
from statistics import fmean
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import BeforeValidator, field_validator, model_validator

from bridgerater.model.fields import Frozen, choice, items, number, shown, text
from bridgerater.model.inspection import MAX_SPAN_FT, Inspection, Measurement, PlateName
from bridgerater.model.shapes import Shape, find_shape, shape_from_plates

FORMAT = 1
MAX_GIRDERS = 50
# Mill tolerance and tapered flanges explain a reading somewhat above nominal; more is a wrong unit or plate.
_MAX_READING_RATIO = 1.25

Environment = Literal["rural", "urban", "marine"]
Steel = Literal["carbon", "weathering"]
FactorSource = Literal["published", "calibrated", "mbe"]
LineLoad = Annotated[float, number(0, 20, "klf")]


class Bridge(Frozen):
    id: Annotated[str, text(80)] = ""
    description: Annotated[str, text(200)] = ""
    spans_ft: Annotated[tuple[Annotated[float, number(5, MAX_SPAN_FT, "ft")], ...], items(1, 20)]
    girder_spacing_ft: Annotated[float, number(1, 30, "ft")]
    girder_count: Annotated[int, number(2, MAX_GIRDERS, whole=True)]
    environment: Annotated[Environment, choice(*get_args(Environment))]

    @property
    def length_ft(self) -> float:
        return sum(self.spans_ft)

    @field_validator("spans_ft")
    @classmethod
    def _simple_span(cls, spans_ft: tuple[float, ...]) -> tuple[float, ...]:
        if len(spans_ft) > 1:
            raise ValueError("this version rates one simple span; it cannot rate a continuous girder")
        return spans_ft


class Deck(Frozen):
    thickness_in: Annotated[float, number(3, 24, "in")]
    fc_ksi: Annotated[float, number(1.5, 15, "ksi")]
    composite: bool = True
    haunch_in: Annotated[float, number(0, 12, "in")] = 0.0
    modular_ratio: Annotated[float, number(3, 20)] | None = None

    @field_validator("composite")
    @classmethod
    def _composite_only(cls, composite: bool) -> bool:
        if not composite:
            raise ValueError("this version rates composite girders only")
        return composite


class RatingOptions(Frozen):
    condition_factor: Annotated[FactorSource, choice(*get_args(FactorSource))] = "published"
    inspection_interval_years: Annotated[float, number(0.25, 10, "years")] = 2.0
    rated_by: Annotated[str, text(80)] = ""
    checked_by: Annotated[str, text(80)] = ""
    notes: Annotated[str, text(4000)] = ""


class Dimensions(Frozen):
    """A rolled shape that the library lacks. What is left out is computed from the three plates."""

    depth_in: Annotated[float, number(3, 120, "in")]
    flange_width_in: Annotated[float, number(1, 48, "in")]
    flange_thickness_in: Annotated[float, number(0.1, 8, "in")]
    web_thickness_in: Annotated[float, number(0.1, 6, "in")]
    weight_plf: Annotated[float, number(1, 2000, "plf")] | None = None
    area_in2: Annotated[float, number(0.5, 600, "in²")] | None = None
    ix_in4: Annotated[float, number(1, 2e6, "in⁴")] | None = None

    def _plates(self) -> Shape:
        return shape_from_plates(self.depth_in, self.flange_width_in, self.flange_thickness_in, self.web_thickness_in)

    def _listed(self) -> dict[str, Any]:
        return self.model_dump(include={"weight_plf", "area_in2", "ix_in4"}, exclude_none=True)

    def to_shape(self) -> Shape:
        return dataclasses.replace(self._plates(), **self._listed())

    @model_validator(mode="after")
    def _is_an_i_shape(self) -> Self:
        if 2 * self.flange_thickness_in >= self.depth_in:
            raise ValueError("depth_in must be more than twice flange_thickness_in")
        if self.web_thickness_in >= self.flange_width_in:
            raise ValueError("flange_width_in must be more than web_thickness_in")
        for key, listed in self._listed().items():
            from_plates = getattr(self._plates(), key)
            if not 0.8 <= listed / from_plates <= 1.25:
                raise ValueError(f"{key} = {listed:g} does not fit the plates, which give {from_plates:.1f}")
        return self


def _library_name(name: Any) -> str:
    if not isinstance(name, str):
        raise ValueError('must be a name in quotes, such as "W30X99"')
    return find_shape(name).name


class Girder(Frozen):
    name: Annotated[str, text(40, required=True)]
    position: Annotated[Literal["interior", "exterior"], choice("interior", "exterior")] = "interior"
    shape: Annotated[str, BeforeValidator(_library_name)] | None = None
    fy_ksi: Annotated[float, number(20, 100, "ksi")]
    steel: Annotated[Steel, choice(*get_args(Steel))] = "carbon"
    dc1_klf: LineLoad = 0.0
    dc2_klf: LineLoad = 0.0
    dw_klf: LineLoad = 0.0
    dimensions: Dimensions | None = None
    inspection: Inspection

    @property
    def section(self) -> Shape:
        """The shape as built, from the library or from the typed dimensions."""
        return self.dimensions.to_shape() if self.dimensions else find_shape(self.shape or "")

    def original_thickness_in(self, plate: PlateName, measurement: Measurement) -> float:
        """What a measured thickness is compared with: readings on sound steel, or else the nominal."""
        if measurement.sound_readings_in:
            return fmean(measurement.sound_readings_in)
        return self.section.web_thickness_in if plate == "web" else self.section.flange_thickness_in

    @field_validator("position")
    @classmethod
    def _interior_only(cls, position: str) -> str:
        if position != "interior":
            raise ValueError("this version rates interior girders only")
        return position

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if (self.shape is None) == (self.dimensions is None):
            raise ValueError('give either shape, such as "W30X99", or a table of dimensions')
        return self

    @model_validator(mode="after")
    def _readings_fit_the_plates(self) -> Self:
        for key in ("segments", "points"):
            for row, finding in enumerate(getattr(self.inspection, key), 1):
                for plate, measurement in finding.measurements.items():
                    if measurement.loss_pct is not None:
                        continue
                    mean_in = fmean(measurement.readings_in or [measurement.remaining_in])
                    original_in = self.original_thickness_in(plate, measurement)
                    if mean_in > _MAX_READING_RATIO * original_in:
                        raise ValueError(
                            f"{key}[{row}] measures {mean_in:.4g} in on a {plate.replace('_', ' ')} that was "
                            f"{original_in:.4g} in thick: check the unit, the plate and the shape"
                        )
        return self


class Project(Frozen):
    format: Annotated[int, number(FORMAT, FORMAT, whole=True)] = FORMAT
    bridge: Bridge
    deck: Deck
    rating: RatingOptions = RatingOptions()
    girders: Annotated[tuple[Girder, ...], items(1, MAX_GIRDERS)]

    def input_hash(self) -> str:
        """Identifies the input on a sheet. Defaults are left out, so a new optional key does not change it."""
        stated = json.dumps(self.model_dump(mode="json", exclude_defaults=True), sort_keys=True)
        return hashlib.sha256(stated.encode()).hexdigest()[:12]

    @model_validator(mode="after")
    def _girders_fit_the_bridge(self) -> Self:
        if self.bridge.girder_count < 3:
            raise ValueError(
                "bridge.girder_count = 2 leaves no interior girder; this version rates interior girders only"
            )
        names: set[str] = set()
        for girder in self.girders:
            if girder.name.casefold() in names:
                raise ValueError(f"two girders are named {shown(girder.name)}; each needs its own name")
            names.add(girder.name.casefold())
            self._check_on_span(girder)
            if self.rating.condition_factor == "mbe" and girder.inspection.ranges == "ndor":
                raise ValueError(
                    f'condition_factor = "mbe" cannot be used with the "ndor" ranges of girder {girder.name}: '
                    "0.85 cannot cover a state that runs from 1% to 50% loss. Use published or calibrated"
                )
        return self

    def _check_on_span(self, girder: Girder) -> None:
        length_ft = self.bridge.length_ft
        for table, key in (("segments", "to_ft"), ("points", "x_ft")):
            for row, finding in enumerate(getattr(girder.inspection, table), 1):
                if getattr(finding, key) > length_ft:
                    raise ValueError(
                        f"girder {girder.name}, {table}[{row}].{key} = {getattr(finding, key):g} is past "
                        f"the end of the {length_ft:g} ft span"
                    )
