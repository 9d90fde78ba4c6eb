"""Write figures and the report into the output directory, and nowhere else."""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Iterable
from pathlib import Path

import matplotlib.style
from matplotlib.figure import Figure

from ..errors import PlotError
from .page import THEME

# Text stays text in an SVG, and the same results give the same bytes.
_SETTINGS = {"svg.fonttype": "none", "svg.hashsalt": "felbench", "savefig.dpi": 130}
_METADATA = {"png": {}, "svg": {"Date": None}}
_STEM_LENGTH = 120


def write_figures(figures: Iterable[tuple[str, Figure]], directory: Path) -> list[Path]:
    """Return the files written. The theme applies to figures that are drawn during iteration."""
    written = []
    taken: set[str] = set()
    try:
        directory.mkdir(parents=True, exist_ok=True)
        # "default" sets aside the user's matplotlibrc, which could break the layout or call TeX.
        with matplotlib.style.context(["default", THEME, _SETTINGS]):
            for name, figure in figures:
                stem = _claim_stem(name, taken)
                for extension in _METADATA:
                    path = directory / f"{stem}.{extension}"
                    path.write_bytes(_render(figure, extension))
                    written.append(path)
    except FileExistsError as error:
        raise PlotError(f"cannot write to {directory}: it is not a directory") from error
    except OSError as error:
        raise PlotError(f"cannot write {error.filename or directory}: {error.strerror}") from error
    return written


def write_report(page: str, directory: Path) -> Path:
    path = directory / "index.html"
    try:
        path.write_text(page, encoding="utf-8")
    except OSError as error:
        raise PlotError(f"cannot write {path}: {error.strerror}") from error
    return path


def _claim_stem(name: str, taken: set[str]) -> str:
    """A plain file name, distinct from those taken even where the file system ignores case."""
    plain = re.sub(r"[^A-Za-z0-9_-]+", "_", name)[:_STEM_LENGTH]
    stem, copies = plain, 1
    while stem.lower() in taken:
        copies += 1
        stem = f"{plain}_{copies}"
    taken.add(stem.lower())
    return stem


def _render(figure: Figure, extension: str) -> bytes:
    image = io.BytesIO()
    with warnings.catch_warnings():
        # A name in a script that the font lacks shows as boxes, which is warning enough.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure.savefig(image, format=extension, metadata=_METADATA[extension])
    return image.getvalue()
