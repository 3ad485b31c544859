"""What the rating of an inventory returns."""

from collections.abc import Sequence
from dataclasses import dataclass

from bridgerater.analysis.inventory.summary import Repair, Summary
from bridgerater.model.inventory import Entry


@dataclass(frozen=True, slots=True)
class InventoryRow:
    entry: Entry
    summary: Summary | None = None
    """None if it was not rated."""
    message: str = ""
    needs: tuple[str, ...] = ()
    """The keys that must be filled in before it can be."""
    own_findings_rf: float | None = None
    """A project file's inventory RF by the findings that element data took the place of."""
    repair: Repair | None = None
    federal_items: tuple[tuple[str, str], ...] = ()

    @property
    def id(self) -> str:
        return self.entry.id

    @property
    def rank_rf(self) -> float | None:
        """The lowest inventory RF that the findings allow."""
        if self.summary is None:
            return None
        factors = (self.summary.inventory_rf, self.summary.worst_state_rf, self.own_findings_rf)
        return min(each for each in factors if each is not None)

    @property
    def change_rf(self) -> float | None:
        if self.summary is None or self.entry.previous_rf is None:
            return None
        return self.summary.inventory_rf - self.entry.previous_rf


@dataclass(frozen=True)
class InventoryResult:
    title: str
    rows: Sequence[InventoryRow]
    """One for each row or file, in order. They are kept in a temporary file, and read as they are asked for."""
    notes: tuple[str, ...]
    """How the files were read."""
    left_over: Sequence[str]
    """Each duplicate, and each record of the other files that found no bridge."""
    was_cancelled: bool = False
