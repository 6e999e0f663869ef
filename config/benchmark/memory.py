"""A process's resident memory in megabytes, as Linux reports it."""

from pathlib import Path

# Allocators keep a little more as time goes on, even when nothing leaks.
FLAT_GROWTH = 1.1


def _status(pid: int | str, name: str) -> float:
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(f"{name}:")) / 1024


def now(pid: int | str = "self") -> float:
    return _status(pid, "VmRSS")


def peak(pid: int | str = "self") -> float:
    return _status(pid, "VmHWM")


def family(pid: int) -> list[int]:
    listed = (path.read_text() for path in Path(f"/proc/{pid}/task").glob("*/children"))
    return [pid, *(each for child in " ".join(listed).split() for each in family(int(child)))]


def proportional(pid: int) -> float:
    """Of a process and all that it started, with each shared page counted once (PSS)."""
    texts = (Path(f"/proc/{each}/smaps_rollup").read_text() for each in family(pid))
    return sum(int(text.partition("Pss:")[2].split()[0]) for text in texts if text) / 1024
