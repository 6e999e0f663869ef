"""Results, and the Markdown table that shows them."""

from collections.abc import Iterable
from typing import NamedTuple


class Figure(NamedTuple):
    """One with no target is only noted."""

    name: str
    measured: str
    target: str = ""
    is_met: bool = False


def markdown(figures: Iterable[Figure]) -> str:
    rows = [("Measure", "Result", "Target", "Verdict"), ("---",) * 4]
    for name, measured, target, is_met in figures:
        rows.append((name, measured, target, ("met" if is_met else "**missed**") if target else ""))
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)
