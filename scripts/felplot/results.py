"""What a results file holds, whichever format it came in."""

from __future__ import annotations

import statistics
from dataclasses import dataclass, field
from enum import Enum

THROUGHPUT = "ns_per_op"
LOOP = "loop_ns"
OPERATIONS = {name: f"{name}_ns" for name in ("schedule", "pop", "cancel", "reschedule")}
METRICS = (THROUGHPUT, LOOP, *OPERATIONS.values())


class Failure(Enum):
    """Why a cell has no time. The value is how its error message starts."""

    WRONG_ORDER = "wrong order"
    FAILED = "failed"
    OVER_BUDGET = "over budget"
    PASSED_OVER = "passed over"

    @classmethod
    def from_message(cls, message: str) -> Failure:
        return next((kind for kind in cls if message.startswith(kind.value)), cls.FAILED)

    @property
    def is_fault(self) -> bool:
        """Whether the structure misbehaved, as opposed to being slow."""
        return self in (Failure.WRONG_ORDER, Failure.FAILED)


@dataclass
class Cell:
    """One workload at one size on one structure, with a sample of each metric per repetition."""

    workload: str
    structure: str
    size: int
    samples: dict[str, list[float]] = field(default_factory=dict)
    failure: Failure | None = None

    def median(self, metric: str) -> float | None:
        """None if the metric is absent, or if any repetition failed."""
        if self.failure or metric not in self.samples:
            return None
        return statistics.median(self.samples[metric])


@dataclass(frozen=True)
class Results:
    """Cells in the order of the file, and the machine and build that measured them."""

    cells: list[Cell]
    context: dict[str, str]

    @property
    def workloads(self) -> list[str]:
        return list(dict.fromkeys(cell.workload for cell in self.cells))

    @property
    def structures(self) -> list[str]:
        return list(dict.fromkeys(cell.structure for cell in self.cells))

    @property
    def sizes(self) -> list[int]:
        return sorted({cell.size for cell in self.cells})

    @property
    def operations(self) -> list[str]:
        return [name for name, metric in OPERATIONS.items() if self.medians(metric)]

    def medians(self, metric: str) -> list[float]:
        """The median of each cell that has one."""
        return [value for cell in self.cells if (value := cell.median(metric)) is not None]

    def of_workload(self, workload: str) -> Results:
        return Results([cell for cell in self.cells if cell.workload == workload], self.context)

    def series(self, structure: str) -> list[Cell]:
        """The cells of one structure, smallest size first."""
        cells = (cell for cell in self.cells if cell.structure == structure)
        return sorted(cells, key=lambda cell: cell.size)
