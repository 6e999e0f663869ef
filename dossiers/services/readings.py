"""A librarian's choice of reading, and the library's own lexicon."""

from django.utils.translation import gettext as _

from dossiers import jobs
from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal, Stale
from dossiers.chinese.lexicon import all_syllables, toneless
from dossiers.chinese.text import clean, half_width, has_han, simplified
from dossiers.jobs import Progress
from dossiers.models import Dossier, Item, Job, LexiconWord, Library, Staff
from dossiers.services import access, history, locking
from dossiers.services.arranging import arrange, keep_volume_start
from dossiers.services.locking import changing
from dossiers.services.signals import lexicon_changed

LONGEST_WORD = 20


def checked_syllable(typed: str, field: str = "syllable") -> str:
    syllable = toneless(half_width(clean(typed)))
    if syllable not in all_syllables():
        message = _("“%(typed)s” is not a pinyin syllable. Type one such as chang or lv.")
        raise Refusal(message % {"typed": clean(typed)}, field=field)
    return syllable


def choose_reading(
    *,
    actor: Staff,
    dossier: Dossier,
    item: Item | None,
    position: int,
    syllable: str,
    character: str | None = None,
) -> None:
    """With no `item`, in the dossier's own title. `character` is what the person saw there."""
    with changing(dossier, actor):
        if item:
            locking.reload_item(item, dossier)
        titled = item or dossier
        found = titled.title[position : position + 1]
        if not has_han(found) or character not in (None, found):
            raise Stale(_("A colleague has changed this title. Look at it again."))
        syllable = checked_syllable(syllable)
        titled.choices[str(position)] = syllable
        titled.retitle(titled.title, dossier.library)
        if item and not dossier.is_sealed:
            keep_volume_start(item, dossier.library.filing_rule)
        titled.save()
        if not dossier.is_sealed:
            arrange(dossier)
        details = {"character": found, "title": titled.title, "syllable": syllable}
        history.note(dossier, actor, "reading_chosen", **details)


def keep_word(*, actor: Staff, text: str, pinyin: str) -> LexiconWord:
    """Anyone can add a word; changing one takes a supervisor."""
    access.require_member(actor, actor.library_id)
    text = simplified(clean(text))
    if not (0 < len(text) <= LONGEST_WORD and all(map(has_han, text))):
        message = _("Type a word of Chinese characters only, at most %(limit)s of them.")
        raise Refusal(message % {"limit": LONGEST_WORD}, field="text")
    syllables = [checked_syllable(each, "pinyin") for each in pinyin.split()]
    if len(syllables) != len(text):
        raise Refusal(_("Give one syllable for each character, with spaces."), field="pinyin")
    values = {"pinyin": " ".join(syllables), "added_by": actor}
    word, _created = actor.library.lexicon.get_or_create(text=text, defaults=values)
    if word.pinyin != values["pinyin"]:
        access.require_supervisor(actor, word.library_id)
        word.pinyin, word.added_by = " ".join(syllables), actor
        word.save()
    _reread(actor, text)
    return word


def forget_word(*, actor: Staff, word: LexiconWord) -> None:
    access.require_supervisor(actor, word.library_id)
    word.delete()
    _reread(actor, word.text)


def _reread(actor: Staff, word: str) -> None:
    """A common word is in thousands of records, so this goes in turns, and outlives a kill."""
    title = Phrase("Follow a change to the lexicon")
    with jobs.to_be_finished(
        follow_word, owner=actor, title=title, arguments=lambda: {"word": word}
    ):
        jobs.no_turning_back()
        _follow(actor, word)


def follow_word(job: Job, progress: Progress, *, word: str) -> None:
    _follow(job.owner, word)


def _follow(actor: Staff, word: str) -> None:
    """Sealed dossiers keep the readings that they were sorted by."""
    library = actor.library = Library.objects.get(pk=actor.library_id)
    unsealed = library.dossiers.filter(sealed_at=None, discarded_at=None)
    titles = unsealed.values_list("pk", "title", "items__title")
    touched = {pk for pk, own, item in titles if word in simplified(f"{own} {item or ''}")}
    jobs.in_turns(sorted(touched), lambda pk: _read_again(actor, Dossier(pk=pk)))
    lexicon_changed.send(LexiconWord, actor=actor, word=word)


def _read_again(actor: Staff, dossier: Dossier) -> None:
    locking.lock(dossier)
    if dossier.is_sealed or dossier.discarded_at:
        return
    with changing(dossier, actor):
        items = list(dossier.items.all())
        for titled in (dossier, *items):
            titled.retitle(titled.title, dossier.library)
        Item.objects.bulk_update(items, ["syllables", "doubts"])
        arrange(dossier)
