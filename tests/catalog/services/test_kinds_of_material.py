import pytest

from catalog.cnmarc import editing
from catalog.services import drafting
from tests import make


@pytest.mark.parametrize(
    ("title", "class_number", "form"),
    [
        ("粵劇劇本選", "J825", "b"),
        ("抢伞及其他", "I236.65", "b"),
        ("剧本创作座谈会资料", "I207.3", "y"),
    ],
)
def test_scripts_are_drama(cataloguer, title, class_number, form):
    record = make.record(cataloguer, title=title, class_number=class_number)
    assert f"105 ##$ay   z   000{form}y" in [
        line[:8] + line[8:].replace("#", " ") for line in make.lines(record)
    ]


def test_a_manuscript_is_coded_as_handwritten(cataloguer):
    record = make.record(cataloguer)
    for kind, form in (("b", "h"), ("a", "r")):
        drafting.edit_draft(
            actor=cataloguer,
            record=record,
            change=lambda draft, kind=kind: draft.with_marc(
                editing.set_leader(draft.marc, 6, kind)
            ),
        )
        assert f"106 ##$a{form}" in make.lines(record)
