"""Translates between the user's labels, which are any hashable values, and the service's names, which are text."""

from __future__ import annotations

import unicodedata
from collections import Counter
from collections.abc import Hashable, Iterable
from typing import Any

_LONGEST_NAME = 1000


class Names:
    def __init__(self, of_input: Names | None = None) -> None:
        """A network that a parameter names passes those of the job's input, so that shared nodes get the same name."""
        self._of_input = of_input
        self._names: dict[Hashable, str] = {}
        self._labels: dict[str, Hashable] = {}
        self._repeats: Counter[str] = Counter()

    def assign(self, labels: Iterable[Hashable]) -> list[str]:
        """Gives each label of one axis a name of its own, even if it repeats or reads like another, as 1 and "1" do."""
        axis: dict[str, None] = {}
        for label in labels:
            name = self._names.get(label)
            if name is None or name in axis:
                name = stem = self.name(label)
                while name in self._labels:
                    self._repeats[stem] += 1
                    name = f"{stem} ({self._repeats[stem] + 1})"
                self._labels[name] = label
                self._names.setdefault(label, name)
            axis[name] = None
        return list(axis)

    def name(self, label: Hashable) -> str:
        if label in self._names:
            return self._names[label]
        return self._of_input.name(label) if self._of_input else self._spell(label)

    def label(self, name: str) -> Any:
        return self._labels.get(name, name)

    @staticmethod
    def _spell(label: Hashable) -> str:
        """The label as text that the service stores unchanged."""
        text = str(int(label) if isinstance(label, float) and label.is_integer() else label)
        if not text.isprintable():
            text = ascii(text)
        return unicodedata.normalize("NFC", text)[:_LONGEST_NAME].strip() or "(blank)"


class Indices(Names):
    """The names of a network without labels, whose nodes go by index."""

    def label(self, name: str) -> Any:
        return int(name) if name.isdecimal() else name
