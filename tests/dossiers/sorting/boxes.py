"""Boxes whose right groups are known, and scoring a grouping of one by pairs of items."""

from functools import cache
from itertools import combinations
from pathlib import Path

from catalog.cnmarc.gazetteer import divisions
from dossiers.sorting.clues import Leaflet, clues_in
from dossiers.sorting.places import Gazetteer


@cache
def gazetteer():
    return Gazetteer(divisions())


def box(name):
    """Each item with its group's label, or "-" for a loner, in an order that gives nothing away."""
    lines = (Path(__file__).parent / "labelled" / f"{name}.txt").read_text("utf-8").splitlines()
    labelled = {
        Leaflet(*item.strip().split("/")): label
        for label, items in (line.split(":") for line in lines[1:])
        for item in items.split("|")
    }
    return dict(sorted(labelled.items(), key=lambda each: each[0].title[::-1]))


def clues(*items):
    leaflets = (Leaflet(*each.split("/")) if isinstance(each, str) else each for each in items)
    return [clues_in(each, gazetteer()) for each in leaflets]


def precision_and_f1(groups, labels):
    ours = {pair for group in groups for pair in combinations(group.members, 2)}
    pairs = combinations(range(len(labels)), 2)
    right = {(a, b) for a, b in pairs if labels[a] == labels[b] != "-"}
    return len(ours & right) / len(ours), 2 * len(ours & right) / (len(ours) + len(right))
