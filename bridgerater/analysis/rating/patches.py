"""Where the patches beside a support lie, as shear and bearing see them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from bridgerater.model.inspection import Patch

Band = tuple[float, float, float]
"""From, to, and the least thickness that remains between them, in inches."""


@dataclass(frozen=True)
class PatchedLength:
    """From a support to the far edge of the patches on one side of it.

    A shear failure runs on a slope and can join patches that do not share a vertical line, so all of them are
    projected onto one section.
    """

    from_ft: float
    to_ft: float
    bands: tuple[Band, ...]


def thinnest_bands(pieces: Iterable[Band]) -> tuple[Band, ...]:
    """Overlapping pieces as separate bands, each with the thinnest piece over it."""
    pieces = list(pieces)
    bands = []
    for near, far in pairwise(sorted({edge for piece in pieces for edge in piece[:2]})):
        if over := [left_in for start, end, left_in in pieces if start <= near and far <= end]:
            bands.append((near, far, min(over)))
    return tuple(bands)


def patched_lengths(patches: Sequence[Patch], supports_ft: Sequence[float]) -> list[PatchedLength]:
    lengths = []
    for number in sorted({patch.support for patch in patches}):
        x_ft = supports_ft[number - 1]
        for direction in (-1, 1):
            reaches_in = {
                patch: max(direction * patch.from_in, direction * patch.to_in)
                for patch in patches
                if patch.support == number
            }
            beside = [patch for patch, reach_in in reaches_in.items() if reach_in > 0]
            far_ft = min(max(x_ft + direction * max(reaches_in.values()) / 12, 0.0), supports_ft[-1])
            if beside and far_ft != x_ft:
                bands = thinnest_bands((patch.bottom_in, patch.top_in, patch.remaining_in) for patch in beside)
                lengths.append(PatchedLength(min(x_ft, far_ft), max(x_ft, far_ft), bands))
    return lengths
