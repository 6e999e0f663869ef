"""The librarians' guide: docs/guide.md and its chapters, as pages.

A line `<!-- pages: seal history -->` under a heading names the routes that open the guide there.
"""

import re
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from django.conf import settings

FRONT = ""

_HEADING_OR_PAGES = re.compile(r"^#+ +(?P<heading>.+)$|^<!-- pages:(?P<routes>.*?)-->", re.M)
_COMMENT = re.compile(r"<!--.*?-->", re.S)
_LINK = re.compile(r"(?P<image>!?)\[(?P<text>[^\]]*)\]\((?P<path>[^)#\s]*)(?P<anchor>#[^)\s]*)?\)")


class Chapter(NamedTuple):
    name: str
    title: str
    source: str


def folder() -> Path:
    return Path(settings.ASSETS) / "docs"


def anchor(heading: str) -> str:
    """As sites that show Markdown make it, so that one link serves in both places."""
    return re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")


@cache
def chapters() -> dict[str, Chapter]:
    """The front page, then the chapters in the order that it lists them."""
    front = (folder() / "guide.md").read_text("utf-8")
    sources = {path.stem: path.read_text("utf-8") for path in (folder() / "guide").glob("*.md")}
    listed = [name for name in re.findall(r"\(guide/([\w-]+)\.md", front) if name in sources]
    sources[FRONT] = front
    return {
        name: Chapter(name, sources[name].partition("\n")[0].lstrip("# "), sources[name])
        for name in (FRONT, *listed, *sorted(sources))
    }


@cache
def parts() -> dict[str, tuple[str, str]]:
    """For each route, its chapter and the anchor in it."""
    found: dict[str, tuple[str, str]] = {}
    for chapter in chapters().values():
        heading = chapter.title
        for match in _HEADING_OR_PAGES.finditer(chapter.source):
            heading = match["heading"] or heading
            place = chapter.name, "" if heading == chapter.title else anchor(heading)
            found |= dict.fromkeys((match["routes"] or "").split(), place)
    return found


def to_html(chapter: Chapter, root: str) -> str:
    """`root` is the guide's own address. Any HTML in the source stays text."""
    from markdown_it import MarkdownIt

    def relink(link: re.Match[str]) -> str:
        path, text, within = Path(link["path"]), link["text"], link["anchor"] or ""
        if link["image"]:
            return f"![{text}]({root}images/{path.name})"
        if not link["path"] or "://" in link["path"]:
            return link[0]
        if path.name == "guide.md":
            return f"[{text}]({root}{within})"
        if (
            path.parent.name == ("guide" if chapter.name == FRONT else "")
            and path.stem in chapters()
        ):
            return f"[{text}]({root}{path.stem}/{within})"
        return f"{text}（docs/{path.name}）"  # The reference pages are not served.

    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    source = _LINK.sub(relink, _COMMENT.sub("", chapter.source))
    # CommonMark leaves `**粗体。**正文` with its stars showing.
    source = re.sub(r"\*\*([^*\n]+)([。：])\*\*(?=\w)", r"**\1**\2", source)
    # A line break would show as a space, which Chinese does not have.
    markdown.add_render_rule("softbreak", lambda *_arguments: "")
    tokens = markdown.parse(source)
    for token, following in pairwise(tokens):
        if token.type == "heading_open":
            token.attrSet("id", anchor(following.content))
    return str(markdown.renderer.render(tokens, markdown.options, {}))
