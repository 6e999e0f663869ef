"""Made-up book records, as full as a bookseller's."""

from collections.abc import Iterator

from catalog.cnmarc.record import Field, Marc
from config.benchmark.words import CLASSES, FORMS, OCCASIONS, TOPICS, Words
from dossiers.chinese.readings import read

_PUBLISHING_CITIES = {"北京": "110000", "上海": "310000", "广州": "440000", "南京": "320000"}
_PUBLISHERS = [f"{name}出版社" for name in ("青禾", "远帆", "南窗", "石渠", "长庚", "木棉")]


def _field(tag: str, indicators: str = "  ", /, **subfields: str) -> Field:
    return Field(tag, indicators, tuple(subfields.items()))


def _spelled(tag: str, indicators: str, text: str, *rest: tuple[str, str]) -> Field:
    pinyin = read(text, person=tag > "7").pinyin
    return Field(tag, indicators, (("a", text), ("9", pinyin), *rest))


def _isbn(number: int) -> str:
    digits = f"9787{number:08}"
    check = -sum(int(digit) * (3 if at % 2 else 1) for at, digit in enumerate(digits)) % 10
    return f"978-7-{digits[4:8]}-{digits[8:]}-{check}"


def _summary(words: Words, topic: str) -> str:
    parts = [words.village() + words.choice(TOPICS) + words.choice(OCCASIONS) for _ in range(6)]
    return (
        f"本书记述{words.place()}{topic}的{words.choice(OCCASIONS)}，内容包括{'、'.join(parts)}等，"
        f"并附有{words.person()}所藏的{words.choice(FORMS)}和{words.body()}的{words.choice(FORMS)}。"
    )


def books(count: int) -> Iterator[Marc]:
    words = Words("books")
    for number in range(1, count + 1):
        topic, year = words.choice(TOPICS), words.randint(2007, 2024)
        author, editor, city = words.person(), words.person(), words.choice([*_PUBLISHING_CITIES])
        statements = (("f", f"{author}著"), ("g", f"{editor}整理"))
        fields = (
            Field.control("001", f"01{year}{number:06}"),
            Field.control("005", f"{year}0601{words.randint(10, 17)}{words.randint(10, 59)}00.0"),
            _field("010", a=_isbn(number), d=f"CNY{words.randint(18, 198)}.00"),
            _field("100", a=f"{year}0601d{year}    em y0chiy50      ea"),
            _field("101", "0 ", a="chi"),
            _field("102", a="CN", b=_PUBLISHING_CITIES[city]),
            _field("105", a="a   z   000yy"),
            _field("106", a="r"),
            _spelled("200", "1 ", words.title(topic), *statements),
            _field("210", a=city, c=words.choice(_PUBLISHERS), d=str(year)),
            _field("215", a=f"{words.randint(90, 600)}页", c="图", d=f"{words.randint(19, 29)}cm"),
            _field("330", a=_summary(words, topic)),
            _field("606", "0 ", a=topic, x=words.choice(OCCASIONS), y=words.place()),
            _field("690", a=CLASSES[topic], v="5"),
            _spelled("701", " 0", author, ("4", "著")),
            _spelled("702", " 0", editor, ("4", "整理")),
            _field("801", " 0", a="CN", b="MADEUP", c=f"{year}0601"),
        )
        yield Marc(fields=fields)
