"""Edits that touch only what they are asked to, so the guided form keeps an expert's work."""

from collections.abc import Sequence

from catalog.cnmarc.dictionary import FIELDS
from catalog.cnmarc.draft import Draft
from catalog.cnmarc.record import NAME_TAGS, Field, Marc
from catalog.cnmarc.responsibility import Name, Proposal, propose
from dossiers.chinese.text import fold

STATEMENT_BREAK = "；"


def set_values(field: Field, code: str, values: Sequence[str]) -> Field:
    """Values take the old ones' places; any more follow them, or go where the code belongs."""
    remaining = list(values)
    subfields, end = [], None
    for other, value in field.subfields:
        if other != code:
            subfields.append((other, value))
        elif remaining:
            subfields.append((code, remaining.pop(0)))
            end = len(subfields)
    if end is None:
        order = list(FIELDS[field.tag].subfields)
        later = order[order.index(code) + 1 :]
        end = next((at for at, pair in enumerate(subfields) if pair[0] in later), len(subfields))
    subfields[end:end] = [(code, value) for value in remaining]
    return field.with_subfields(subfields)


def set_subfield(marc: Marc, blank: Field, code: str, values: Sequence[str]) -> Marc:
    """In the first field with `blank`'s tag, which is made or dropped as needed."""
    old = marc.get(blank.tag)
    new = set_values(old or blank, code, values)
    return marc.replacing(old, new if new.subfields or new.data or new.tag == "200" else None)


def set_first(marc: Marc, blank: Field, code: str, value: str) -> Marc:
    later = (marc.get(blank.tag) or blank).values(code)[1:]
    return set_subfield(marc, blank, code, [value, *later] if value else later)


def set_fields(marc: Marc, blank: Field, texts: Sequence[str]) -> Marc:
    """One field for each `$a`. A field that stays, or is only reworded, keeps its other parts."""
    old = [field for field in marc.all(blank.tag) if field.first("a")]
    spare = [field for field in old if field.first("a") not in texts]
    new = []
    for text in texts:
        same = next((field for field in old if field.first("a") == text), None)
        base = same or (spare.pop(0) if spare else blank)
        new.append(set_values(base, "a", [text, *base.values("a")[1:]]))
    return marc.with_fields(field for field in marc.fields if field not in old).adding(*new)


def set_class_numbers(marc: Marc, numbers: Sequence[str]) -> Marc:
    return set_fields(marc, Field("690", "  ", (("v", "5"),)), numbers)


def set_leader(marc: Marc, position: int, code: str) -> Marc:
    return marc._replace(leader=marc.leader[:position] + code + marc.leader[position + 1 :])


def statements_in(marc: Marc) -> list[str]:
    title = marc.get("200") or Field("200")
    return [value for code, value in title.subfields if code in "fg"]


def set_statements(marc: Marc, statements: Sequence[str]) -> Marc:
    title = marc.get("200") or Field("200", "1 ")
    codes = [code for code, _ in title.subfields if code in "fg"] or ["f"]
    codes += "g" * len(statements)
    for wanted in "fg":
        values = [text for code, text in zip(codes, statements, strict=False) if code == wanted]
        marc = set_subfield(marc, title, wanted, values)
    return marc


def typed_statement(draft: Draft) -> str:
    """As the cataloguer typed it; failing that, as 200 has it."""
    return draft.statement or STATEMENT_BREAK.join(statements_in(draft.marc))


def publisher_in(marc: Marc) -> str:
    publisher = marc.first("210", "c").strip("[]")
    return "" if "不详" in publisher else publisher


def proposal_of(draft: Draft) -> Proposal:
    return propose(typed_statement(draft), publisher=publisher_in(draft.marc))


def _whole_name(field: Field) -> str:
    """With its subdivisions, by which two parts of one body differ."""
    return "".join(value for code, value in field.subfields if code in "ab")


def restate(draft: Draft, statement: str, *, supplied: bool = False) -> Draft:
    """Replace what the old statement proposed. What was corrected by hand stays corrected."""
    old = proposal_of(draft)
    new = propose(statement, supplied=supplied, publisher=publisher_in(draft.marc))
    was_proposed, proposed = (
        {_whole_name(field): field for field in map(Name.field, each.names)} for each in (old, new)
    )
    present = draft.marc.all(*NAME_TAGS)
    by_hand = [field for field in present if field not in was_proposed.values()]
    overruled = {text for text, field in was_proposed.items() if field not in present}

    fields = []
    for field in map(Name.field, new.names):
        text = _whole_name(field)
        own = [each for each in by_hand if _whole_name(each) == text]
        fields += own or ([] if text in overruled else [field])
    fields += [field for field in by_hand if _whole_name(field) not in proposed | was_proposed]
    marc = set_statements(draft.marc.without(*NAME_TAGS).adding(*fields), new.statements)
    notes = [note for note in marc.values("304", "a") if note not in (old.note, new.note)]
    marc = set_fields(marc, Field("304"), [*notes, new.note] if new.note else notes)
    return draft.with_marc(marc)._replace(statement=statement)


def with_corrected_headings(draft: Draft) -> Draft:
    """Each heading that an earlier release drew from the statement wrongly, drawn again.

    Such a heading repeats the statement's own words, in their script, but cuts them elsewhere:
    汾江区文化站翻 and 印, or 馆长黎炳坤. One that says anything else was written by hand.
    """
    marc, typed = draft.marc, "".join(draft.statement.split())
    present = marc.all(*NAME_TAGS)
    proposed = [name.field() for name in proposal_of(draft).names] if typed else []
    unmet = [field for field in proposed if field not in present]
    for old in (field for field in present if field not in proposed):
        name, roles = _whole_name(old), "".join(old.values("4"))
        for new in unmet if name in typed and not old.first("b") else ():
            is_recut = fold(_whole_name(new) + "".join(new.values("4"))) in fold(name + roles)
            if is_recut and (name != new.first("a") or new.values("4") != old.values("4")):
                marc = marc.replacing(old, None).adding(new)
                unmet.remove(new)
                break
    return draft.with_marc(marc) if marc != draft.marc else draft
