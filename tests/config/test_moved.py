"""Every module, class and function that was released can still be imported and called."""

import inspect
import json
from functools import reduce
from importlib import import_module

import pytest

from tests.config.support import RELEASES

LISTS = [path for release in RELEASES if (path := release / "names.json").exists()]


def accepts(function, parameters):
    """Both the fullest call and the barest that the released signature allowed."""
    ordered, named = (part.split() for part in parameters.split("*"))
    signature = inspect.signature(function if callable(function) else function.func)  # A task.
    by_place = [p.name for p in signature.parameters.values() if p.kind is p.POSITIONAL_OR_KEYWORD]
    for name, released in zip(by_place, ordered[-len(by_place) :], strict=False):
        if len(by_place) >= len(ordered) and name != released.rstrip("="):
            return False
    try:
        signature.bind(*ordered, **dict.fromkeys(name.rstrip("=") for name in named))
        required = [[name for name in part if "=" not in name] for part in (ordered, named)]
        signature.bind(*required[0], **dict.fromkeys(required[1]))
    except TypeError:
        return False
    return True


def broken(modules):
    for module, names in modules.items():
        for name, parameters in {"__name__": "", **names}.items():
            try:
                found = reduce(inspect.getattr_static, name.split(".")[1:], _first(module, name))
            except (ImportError, AttributeError):
                yield f"{module}.{name} is gone"
            else:
                if parameters and not accepts(found, parameters):
                    yield f"{module}.{name} no longer takes ({parameters})"


def _first(module, name):
    return getattr(import_module(module), name.split(".")[0])


@pytest.mark.parametrize("listed", LISTS, ids=lambda path: path.parent.name)
def test_every_released_name_is_still_there(listed):
    assert list(broken(json.loads(listed.read_text()))) == []


def test_a_lost_name_and_a_changed_signature_are_seen():
    released = {"dossiers.nowhere": {}, "dossiers.batching": {"batched": "rows size *", "gone": ""}}
    assert len(list(broken(released))) == 3


def test_an_old_path_is_the_very_same_module():
    from dossiers import refusals as old
    from dossiers.base import refusals as new

    assert old is new
