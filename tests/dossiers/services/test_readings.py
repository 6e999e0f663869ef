import pytest

from dossiers.base.refusals import NotAllowed, Refusal
from dossiers.jobs import queue, turns
from dossiers.services import items, readings
from tests import make

PILE = [("长塘记", "", 1), ("抢伞", "", 1)]


def order(dossier):
    return [title for _, title, _ in make.listed(dossier)[0]]


def test_a_choice_resorts_and_survives_an_edit_elsewhere_in_the_title(cataloguer):
    dossier = make.dossier(cataloguer, items=PILE)
    item = dossier.items.get(title="长塘记")
    readings.choose_reading(
        actor=cataloguer, dossier=dossier, item=item, position=0, syllable="zhǎng"
    )
    assert order(dossier) == ["抢伞", "长塘记"]
    items.change_item(actor=cataloguer, item=item, text=make.text("《长塘新记》"))
    assert make.fresh(item).reading.pinyin == "《zhang tang xin ji》"


def test_a_choice_must_be_a_syllable(cataloguer):
    dossier = make.dossier(cataloguer)
    with pytest.raises(Refusal, match="not a pinyin syllable"):
        readings.choose_reading(
            actor=cataloguer, dossier=dossier, item=None, position=0, syllable="xyz"
        )
    assert make.fresh(dossier).choices == {}


def test_the_lexicon_resorts_unsealed_dossiers_only(cataloguer, supervisor):
    unsealed, sealed = (make.dossier(cataloguer, items=PILE, sealed=each) for each in (False, True))
    word = readings.keep_word(actor=cataloguer, text="長塘", pinyin="zhang tang")
    assert (order(unsealed), order(sealed)) == (["抢伞", "长塘记"], ["长塘记", "抢伞"])
    readings.forget_word(actor=supervisor, word=word)
    assert order(unsealed) == ["长塘记", "抢伞"]


def test_a_lexicon_change_that_is_cut_short_is_finished(cataloguer, monkeypatch):
    first, second = (make.dossier(cataloguer, items=PILE) for _ in range(2))
    arrange = readings.arrange

    def only_the_first(dossier):
        if dossier == second:
            raise KeyboardInterrupt
        arrange(dossier)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(turns, "TURN_SECONDS", 0)
        patch.setattr(readings, "arrange", only_the_first)
        readings.keep_word(actor=cataloguer, text="长塘", pinyin="zhang tang")
    assert (order(first), order(second)) == (["抢伞", "长塘记"], ["长塘记", "抢伞"])
    queue.finish_what_is_half_done()
    assert order(second) == ["抢伞", "长塘记"]


def test_only_a_supervisor_changes_a_word(cataloguer, supervisor):
    word = readings.keep_word(actor=cataloguer, text="长塘", pinyin="zhang tang")
    with pytest.raises(NotAllowed):
        readings.keep_word(actor=cataloguer, text="长塘", pinyin="chang tang")
    assert make.fresh(word).pinyin == "zhang tang"
    readings.keep_word(actor=supervisor, text="长塘", pinyin="chang tang")
    assert make.fresh(word).pinyin == "chang tang"
