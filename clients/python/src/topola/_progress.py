"""Tells the user what a call is waiting for."""

from __future__ import annotations

import shutil
import sys
from collections.abc import Callable
from typing import NamedTuple

_BAR_WIDTH = 20


class Progress(NamedTuple):
    """What is happening, in words, and the share of the whole call that is done, from 0 to 1."""

    stage: str
    fraction: float


class Reporter:
    """Passes progress to a callback, or draws it on one line of standard error."""

    def __init__(self, progress: bool | Callable[[Progress], None] | None) -> None:
        if progress is None:
            progress = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        self._listener = self._draw if progress is True else progress or None
        self._drawn = 0
        self._fraction = 0.0

    @property
    def active(self) -> bool:
        return self._listener is not None

    def show(self, stage: str, fraction: float | None = None) -> None:
        """Without a fraction, only the stage changes."""
        if fraction is not None:
            self._fraction = fraction
        if self._listener:
            self._listener(Progress(stage, self._fraction))

    def clear(self) -> None:
        self._fraction = 0.0
        if self._drawn:
            print("\r" + " " * self._drawn, end="\r", file=sys.stderr, flush=True)
            self._drawn = 0

    def _draw(self, progress: Progress) -> None:
        bar = "#" * round(_BAR_WIDTH * progress.fraction)
        line = f"[{bar:-<{_BAR_WIDTH}}] {progress.fraction:4.0%} {progress.stage}"
        line = line[: shutil.get_terminal_size().columns - 1]
        print("\r" + line.ljust(self._drawn), end="", file=sys.stderr, flush=True)
        self._drawn = len(line)
