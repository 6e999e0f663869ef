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
