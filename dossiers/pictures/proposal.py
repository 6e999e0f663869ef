"""What an item's pages say its title, statement, date and leaves are. All four are guesses."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from dossiers.base import limits
from dossiers.base.guesses import Guess
from dossiers.base.phrases import Phrase
from dossiers.chinese.text import has_han, simplified
from dossiers.pictures import direction, imprint, titles
from dossiers.pictures.lines import Line

MOST_ALTERNATIVES = 3
CLEAR = 0.93  # Below this confidence a line often has a wrong character.

Page = list[Line]


class Proposal(NamedTuple):
    title: Guess
    responsibility: Guess
    date: Guess
    leaves: Guess


def propose(pages: Sequence[Page], file_name: str) -> Proposal:
    """With nothing read, the title is the file's name."""
    written = [page for page in pages if page]
    if not written:
        doubt = Phrase("Nothing was read, so this is the file's name.")
        title = Guess(file_name[: limits.TITLE_LENGTH], doubt)
        return Proposal(title, Guess(""), Guess(""), leaves_from(pages))
    # A wrapper may bear only a number or a stamp, and the title stand on the page after it.
    weighed = [(page, titles.candidates(page)) for page in written[:3]]
    first, found = next((each for each in weighed if each[1][0].score > -3), weighed[0])
    statements = [*imprint.statements(first, found[0].lines)]
    dates = [*imprint.dates(first, found[0].lines)]
    if written[-1] is not first:  # A notice is signed and dated at its end.
        statements += [
            (score * 0.6, text) for score, text in imprint.statements(written[-1], range(0))
        ]
        dates += [(score * 0.7, text) for score, text in imprint.dates(written[-1], range(0))]
    return Proposal(
        _title(first, found),
        _best(statements, limits.RESPONSIBILITY_LENGTH),
        _best(dates, limits.DATE_LENGTH),
        leaves_from(pages),
    )


def _title(page: Page, found: list[titles.Candidate]) -> Guess:
    best = found[0]
    others = [each.text for each in found[1:] if each.score > best.score - 8]
    lines = [page[at] for at in best.lines]
    is_old = simplified(best.text) != best.text
    if is_old and has_han(best.text) and not lines[0].is_vertical:
        others.insert(0, "".join(direction.backwards(line.text) for line in lines))
    if min(line.confidence for line in lines) < CLEAR:
        doubt = Phrase("The print is unclear. Compare each character with the picture.")
    elif len(found) > 1 and found[1].score > best.score - 1:
        doubt = Phrase("Another line may be the title.")
    else:
        doubt = Phrase("Read by machine.")
    return Guess(best.text[: limits.TITLE_LENGTH], doubt, _few(others, but=best.text))


def _best(scored: list[imprint.Scored], longest: int) -> Guess:
    ranked = sorted(
        (each for each in scored if 0 < len(each[1]) <= longest), key=lambda each: -each[0]
    )
    if not ranked:
        return Guess("")
    value = ranked[0][1] if ranked[0][0] >= 1 else ""
    doubt = Phrase("Read by machine.") if value else Phrase("Only mentioned on the page:")
    return Guess(value, doubt, _few((text for _score, text in ranked), but=value))


def _few(texts: Iterable[str], *, but: str) -> tuple[str, ...]:
    return tuple(text for text in dict.fromkeys(texts) if text != but)[:MOST_ALTERNATIVES]


def leaves_from(pages: Sequence[Page]) -> Guess:
    """Both sides of a sheet are one leaf (零散资料整理与编目规范 §4.1)."""
    count, halved = len(pages), (len(pages) + 1) // 2
    has_blank_backs = count > 1 and all(pages[::2]) and not any(pages[1::2])
    both_sides = has_blank_backs or count > limits.VOLUME_CAPACITY
    counts = (halved, count) if both_sides else (count, halved)
    value, other = (str(max(1, min(each, limits.VOLUME_CAPACITY))) for each in counts)
    doubt = Phrase("Pictures: %(count)s. Count the sheets: both sides are one leaf.", count=count)
    return Guess(value, doubt, _few([other], but=value))
