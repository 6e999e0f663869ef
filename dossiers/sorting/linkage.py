"""Average-linkage clustering of sparse vectors.

The mean likeness of two clusters' members is the dot product of their sums over their sizes, so
no table of pairs is kept.
"""

import heapq
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import count

from dossiers.sorting.likeness import Vector


@dataclass
class Cluster:
    """`marks` counts the members that bear each. An `anchor` stands for a group that exists."""

    members: list[int]
    total: Vector
    size: int
    marks: Counter[str]
    anchor: int | None = None
    looseness: float = 1.0  # The likeness at which it was last joined.

    def joined(self, other: "Cluster", likeness: float) -> "Cluster":
        larger, smaller = sorted((self.total, other.total), key=len, reverse=True)
        total = larger | {key: value + larger.get(key, 0) for key, value in smaller.items()}
        anchor = other.anchor if self.anchor is None else self.anchor
        members, size = self.members + other.members, self.size + other.size
        return Cluster(members, total, size, self.marks + other.marks, anchor, likeness)


def link(
    clusters: Iterable[Cluster], least: float, may_join: Callable[[Cluster, Cluster, float], bool]
) -> list[Cluster]:
    """Joins the most alike two, until no two that may join are as alike as `least`."""
    standing: dict[int, Cluster] = {}
    means: dict[str, dict[int, float]] = defaultdict(dict)
    queue: list[tuple[float, int, int]] = []
    numbers = count()

    def stand(cluster: Cluster) -> int:
        standing[number := next(numbers)] = cluster
        for key, value in cluster.total.items():
            means[key][number] = value / cluster.size
        return number

    def withdraw(number: int) -> Cluster:
        for key in standing[number].total:
            del means[key][number]
        return standing.pop(number)

    def queue_nearest(number: int) -> None:
        cluster = standing[number]
        likeness: dict[int, float] = defaultdict(float)
        for key in cluster.total:
            own = means[key][number]
            for other, value in means[key].items():
                likeness[other] += own * value
        near = [(-value, other) for other, value in likeness.items() if value >= least]
        for negated, other in sorted(near):
            if other != number and may_join(cluster, standing[other], -negated):
                heapq.heappush(queue, (negated, number, other))
                return

    for number in [stand(cluster) for cluster in clusters]:
        if standing[number].anchor is None:
            queue_nearest(number)
    while queue:
        negated, number, other = heapq.heappop(queue)
        if number in standing and other in standing:
            queue_nearest(stand(withdraw(number).joined(withdraw(other), -negated)))
        elif number in standing:
            queue_nearest(number)
    return list(standing.values())
