"""requirements.txt is exactly what pyproject.toml needs, at the versions that are tested."""

import tomllib
from importlib.metadata import PackageNotFoundError, requires, version

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.config.installation import ROOT

DECLARED = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
LINES = (ROOT / "requirements.txt").read_text().splitlines()
PINNED = [line for line in LINES if line and not line.startswith("#")]
PLATFORMS = [{"sys_platform": name} for name in ("linux", "darwin", "win32")]


def applies(requirement, platform, extras=()):
    marker = requirement.marker
    return not marker or any(marker.evaluate(platform | {"extra": e}) for e in ("", *extras))


def closure(declared, platform):
    waiting = [each for each in map(Requirement, declared) if applies(each, platform)]
    seen = set()
    while waiting:
        needed = waiting.pop()
        if needed not in seen:
            seen.add(needed)
            try:
                further = map(Requirement, requires(needed.name) or ())
            except PackageNotFoundError:  # Another platform's.
                continue
            waiting += [each for each in further if applies(each, platform, needed.extras)]
    return seen


def pins(pinned, platform):
    applying = (each for each in map(Requirement, pinned) if applies(each, platform))
    return {canonicalize_name(each.name): str(each.specifier) for each in applying}


def drift(declared, pinned, platform):
    needed, versions = closure(declared, platform), pins(pinned, platform)
    astray = set(versions) ^ {canonicalize_name(each.name) for each in needed}
    for each in needed:
        name = canonicalize_name(each.name)
        pin = versions.get(name, "")
        if not (pin.startswith("==") and "*" not in pin and pin[2:] in each.specifier):
            astray.add(name)
    return astray


@pytest.mark.parametrize("platform", PLATFORMS, ids=lambda platform: platform["sys_platform"])
def test_the_pins_are_what_the_project_needs(platform):
    assert drift(DECLARED, PINNED, platform) == set()


def test_the_pins_are_what_is_being_tested():
    wanted = pins(PINNED, {})
    assert {name: f"=={version(name)}" for name in wanted} == wanted


def test_each_kind_of_drift_is_seen():
    without = [line for line in PINNED if not line.startswith("sqlparse")]
    assert drift(DECLARED, without, {}) == {"sqlparse"}
    assert drift(DECLARED, [*without, "sqlparse>=0.5"], {}) == {"sqlparse"}
    assert drift(DECLARED, [*PINNED, "pytest==9.0"], {}) == {"pytest"}
    assert drift([*DECLARED, "django<5"], PINNED, {}) == {"django"}
