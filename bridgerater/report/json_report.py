"""A result as plain data, unrounded. These keys are a contract: add to them, never change them."""

from typing import Any

from bridgerater.analysis.rating.records import GirderResult, Rating, Result
from bridgerater.report import wording
from bridgerater.version import __version__


def to_dict(result: Result) -> dict[str, Any]:
    """What `bridgerater rate --json` prints."""
    return {
        "version": __version__,
        "input_hash": result.project.input_hash(),
        "bridge": result.project.bridge.id,
        "scope": wording.SCOPE,
        "checks_not_made": list(result.checks_not_made),
        "warnings": list(result.warnings),
        "girders": [_girder(girder) for girder in result.girders],
    }


def _girder(girder: GirderResult) -> dict[str, Any]:
    allowable = girder.allowable_loss
    return {
        "name": girder.name,
        "warnings": list(girder.warnings),
        "ratings": [_rating(rating) for rating in girder.ratings],
        "comparisons": [
            {"kind": comparison.kind, "ratings": [_rating(rating) for rating in comparison.ratings]}
            for comparison in girder.comparisons
        ],
        "measurements": [
            {
                "from_ft": each.from_ft,
                "to_ft": each.to_ft,
                "plate": each.plate,
                "mean_in": each.reduced.mean_in,
                "original_in": each.reduced.original_in,
                "loss_pct": each.reduced.loss_pct,
                "cov": each.reduced.cov,
                "outliers_in": list(each.reduced.outliers_in),
            }
            for each in girder.measurements
        ],
        "allowable_loss": [
            {
                **_case(rating),
                "x_ft": allowable.x_ft.tolist(),
                "loss_pct": [None if fails else loss for loss, fails in zip(losses, failing, strict=True)],
            }
            for rating, losses, failing in zip(
                girder.ratings, allowable.loss_pct.tolist(), allowable.fails_when_sound.tolist(), strict=True
            )
        ],
    }


def _case(rating: Rating) -> dict[str, str]:
    return {"method": rating.method, "level": rating.level, "vehicle": rating.vehicle, "check": rating.check}


def _rating(rating: Rating) -> dict[str, Any]:
    return {
        **_case(rating),
        "rf": rating.rf,
        "x_ft": rating.x_ft,
        "phi_c": rating.phi_c,
        "phi_c_source": rating.calculation.factor.source,
        "phi_c_reason": rating.calculation.factor.reason,
        "phi_s": rating.calculation.phi_s,
        "distribution_factor": rating.distribution_factor,
        "ll_im": rating.ll_im,
    }
