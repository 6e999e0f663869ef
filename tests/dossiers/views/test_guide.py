import re

from django.urls import get_resolver

from dossiers.services import guide


def test_a_page_opens_the_guide_at_its_part(client, db):
    assert client.get("/guide/?page=seal")["Location"] == "/guide/sealing/"
    assert client.get("/guide/?page=no_such_page").context["shown"].name == guide.FRONT
    assert client.get("/guide/no-such-chapter/").status_code == 404


def test_every_route_that_a_chapter_names_exists():
    assert set(guide.parts()) - set(get_resolver().reverse_dict) == set()


def test_every_link_and_picture_is_served_here_and_no_markup_shows(client, db):
    for chapter in guide.chapters().values():
        html = guide.to_html(chapter, "/guide/")
        assert not re.search(r"\*\*|&lt;!--|\]\(", html), chapter.name
        for address in re.findall(r'(?:href|src)="(/[^"#]*)', html):
            response = client.get(address)
            assert response.status_code == 200, (chapter.name, address)
            assert b"".join(response)


def test_markup_in_a_chapter_stays_text_and_reference_pages_are_named():
    source = "# 甲\n<script>x</script> [字体](../deployment.md#fonts) [录入](entry.md#分卷)"
    html = guide.to_html(guide.Chapter("one", "甲", source), "/guide/")
    assert "<script" not in html
    assert "字体（docs/deployment.md）" in html
    assert 'href="/guide/entry/#' in html
