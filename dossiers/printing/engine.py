"""HTML to PDF through WeasyPrint. This runs in the worker process, without Django."""

import string
from collections.abc import Sequence
from functools import lru_cache
from html import unescape
from pathlib import Path
from typing import Any, NamedTuple

from dossiers.printing import fonts


class Order(NamedTuple):
    """Each of `documents` starts on a new page and counts its own pages."""

    documents: Sequence[str]
    stylesheet: str
    fonts: Sequence[Path]


def fetcher_of(assets: dict[str, bytes]) -> Any:
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class OwnAssetsOnly(URLFetcher):
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url.startswith("data:image/svg+xml"):  # A cover's QR code, which is in the page.
                return super().fetch(url, headers)
            if url not in assets:
                raise ValueError(f"Printing fetches nothing but its own assets, not {url}")
            return URLFetcherResponse(url, assets[url])

    return OwnAssetsOnly()


@lru_cache(maxsize=8)
def _parsed(stylesheet: str) -> Any:
    from weasyprint import CSS

    return CSS(string=stylesheet, url_fetcher=fetcher_of({}))


def render(order: Order) -> bytes:
    # Imported here because it needs Pango, which only printing should depend on.
    from weasyprint import CSS, HTML
    from weasyprint.text.fonts import FontConfiguration

    # A stylesheet has wording of its own, and counts pages.
    text = unescape("".join(order.documents)) + order.stylesheet + string.digits
    shares, _missing = fonts.share_out(text, order.fonts)
    assets = {
        f"font:{index}": fonts.subset(path, codes)
        for index, (path, codes) in enumerate(shares.items())
    }
    families = {url: f"juanzong{index}" for index, url in enumerate(assets)}
    faces = "".join(
        f"@font-face {{ font-family: {family}; src: url({url}) }}"
        for url, family in families.items()
    )
    family = f"font-family: {', '.join(families.values())}"
    source = f"{faces} html {{ {family} }} @page {{ {family} }}"
    fetcher, configuration = fetcher_of(assets), FontConfiguration()
    typeface = CSS(string=source, url_fetcher=fetcher, font_config=configuration)
    stylesheets = [typeface, _parsed(order.stylesheet)]
    rendered = [
        HTML(string=html, url_fetcher=fetcher).render(configuration, stylesheets=stylesheets)
        for html in order.documents
    ]
    pages = [page for document in rendered for page in document.pages]
    return bytes(rendered[0].copy(pages).write_pdf(full_fonts=True))
