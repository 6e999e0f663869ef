"""The requests that a librarian makes, each different from the last."""

from collections.abc import Callable

from config.benchmark.desk import Answer, Desk
from config.benchmark.subjects import Subjects
from config.benchmark.words import CLASSES, COMMON_WORD, FORMS, TOPICS, Words
from dossiers.chinese.readings import read

SORTS = ("date", "pinyin", "shelf")
STATES = ("unsealed", "draft", "submitted", "returned", "approved")
DEEPEST_PAGE = 20


class Visits:
    def __init__(self, desk: Desk, subjects: Subjects, seed: str) -> None:
        self.desk, self.subjects, self.words = desk, subjects, Words(seed)

    def reads(self) -> dict[str, Callable[[], Answer]]:
        return {
            "List, newest first": lambda: self.listing("date"),
            "List, in pinyin order": lambda: self.listing("pinyin"),
            "List, in shelf order": lambda: self.listing("shelf"),
            "List, filtered": self.filtered,
            "Search, a rare word": lambda: self.search(self._name()),
            "Search, one character": lambda: self.search(self.words.choice(self._word())),
            "Search, two characters": lambda: self.search(self._word()[:2]),
            "Search, pinyin": lambda: self.search(self._pinyin()),
            "Search, initials": lambda: self.search(self._initials()),
            "Search, a word in a third of all": lambda: self.search(COMMON_WORD),
            "Dossier page": self.dossier_page,
            "Home page": lambda: self.desk.get("/"),
        }

    def all(self) -> dict[str, Callable[[], Answer]]:
        choose, subjects = self.words.choice, self.subjects
        return self.reads() | {
            "Review queue": lambda: self.desk.get("/review/", page=self.words.randint(1, 5)),
            "Adding an item": lambda: self.enter(choose(subjects["unsealed"]))[0],
            "Adding an item after approval": lambda: self.enter(
                choose(subjects["approved"]), confirmed=True
            )[0],
            "Live preview": self.preview,
        }

    def listing(self, sort: str) -> Answer:
        return self.desk.get("/search/", sort=sort, page=self.words.randint(1, DEEPEST_PAGE))

    def filtered(self) -> Answer:
        choose = self.words.choice
        filters: list[dict[str, object]] = [
            {"state": choose(STATES)},
            {"state": choose(STATES), "library": 1},
            {"library": self.words.randint(1, 5)},
            {"class_number": CLASSES[choose(TOPICS)][: self.words.randint(1, 4)]},
            {"cover": "due", "library": 1},
        ]
        return self.desk.get("/search/", sort=choose(SORTS), **choose(filters))

    def search(self, query: str) -> Answer:
        return self.desk.get("/search/", q=query, sort=self.words.choice(SORTS))

    def dossier_page(self) -> Answer:
        return self.desk.get(f"/dossiers/{self.words.choice(self.subjects['dossiers'])}/")

    def enter(self, number: str, *, confirmed: bool = False) -> tuple[Answer, str]:
        """Also gives the title that was entered."""
        title, responsibility, leaves = self.words.item()
        form = {"title": title, "responsibility": responsibility, "leaves": leaves}
        form |= {"token": self.words.getrandbits(64), "new_volume": True, "confirmed": confirmed}
        return self.desk.save(f"/dossiers/{number}/items/", form, "row-saved"), title

    def preview(self) -> Answer:
        words = self.words
        steps: dict[str, dict[str, object]] = {
            "title": {"other_titles": words.title(words.choice(TOPICS))},
            "publication": {"place": words.place(), "publisher": words.body(), "date": "1983"},
            "notes": {"notes": f"{words.person()}捐赠"},
            "class": {"classes": CLASSES[words.choice(TOPICS)]},
            "call-number": {"author_number": words.randint(1000, 9999)},
        }
        step = words.choice(list(steps))
        return self.describe(words.choice(self.subjects["drafts"]), step, steps[step])

    def describe(self, record: int, step: str, form: dict[str, object]) -> Answer:
        return self.desk.save(f"/records/{record}/form/{step}/", form, "draft-saved")

    def _name(self) -> str:
        return self.words.choice([name for name in self.subjects["headings"] if len(name) > 2])

    def _word(self) -> str:
        words = self.words
        return words.choice(
            [words.choice(TOPICS), words.choice(FORMS), words.place(), self._name()]
        )

    def _pinyin(self) -> str:
        return self.words.choice(("", " ")).join(read(self._word()).syllables)

    def _initials(self) -> str:
        text = self.words.choice([self._word(), self.words.place() + self.words.choice(TOPICS)])
        return "".join(syllable[0] for syllable in read(text).syllables)
