"""The legend that a figure's panels share: one column, grouped by family."""

from __future__ import annotations

from matplotlib.axes import Axes

from ..labels import literal, shortened
from ..results.cells import Results
from ..styles import MUTED, by_family
from .pens import STOP_MARK, STOP_SIZE

_ROW = 0.195  # Lengths are in inches.
_GAP = 0.1
_SAMPLE = 0.42
_CHARACTER = 0.078


class Legend:
    def __init__(self, results: Results) -> None:
        self._families = by_family(results.structures, results.styles)
        self._styles = results.styles
        self._has_stops = any(cell.failure and not cell.is_declined for cell in results.cells)
        longest = max(20, *(len(shortened(name)) for name in results.structures))
        groups = len(self._families) + self._has_stops
        self.width = _SAMPLE + 0.1 + longest * _CHARACTER
        self.height = len(results.structures) * _ROW + groups * (_ROW + _GAP)

    def draw(self, axes: Axes) -> None:
        """The axes must be `width` by `height` inches."""
        axes.set(xlim=(0, self.width), ylim=(self.height, 0))
        axes.set_axis_off()
        y = _ROW / 2
        for family, structures in self._families.items():
            axes.text(0, y, family, va="center", fontsize=9, fontweight="bold", color=MUTED)
            for structure in structures:
                y += _ROW
                style = self._styles[structure]
                axes.plot([0, _SAMPLE / 2, _SAMPLE], [y] * 3, markevery=[1], **style.line())
                axes.text(
                    _SAMPLE + 0.1, y, literal(shortened(structure)), va="center", fontsize=9.5,
                    fontweight="bold" if style.stands_out else "normal",
                )
            y += _ROW + _GAP
        if self._has_stops:
            axes.plot(_SAMPLE / 2, y, color=MUTED, markersize=STOP_SIZE, **STOP_MARK)
            axes.text(_SAMPLE + 0.1, y, "no time beyond here", va="center", fontsize=9.5)
