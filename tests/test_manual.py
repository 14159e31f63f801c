"""The manual's links lead somewhere, and so do the paths that the code gives into it."""

import re
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[1]
PAGES = sorted([*CHECKOUT.glob("*.md"), *CHECKOUT.glob("docs/*.md")])


def links(page):
    return [link for link in re.findall(r"\]\(([^)\s]+)\)", page.read_text("utf-8")) if "://" not in link]


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.+)", page.read_text("utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def leads_somewhere(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.is_file() and (not anchor or anchor in anchors(target))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_and_anchor_exists(page):
    assert [link for link in links(page) if not leads_somewhere(page, link)] == []


def test_the_readme_lists_every_page_and_every_picture_is_shown():
    listed = {CHECKOUT / link for link in links(CHECKOUT / "README.md")}
    assert set(CHECKOUT.glob("docs/*.md")) <= listed
    shown = {page.parent / link for page in PAGES for link in links(page)}
    assert set(CHECKOUT.glob("docs/images/*")) <= shown


def test_every_page_that_the_code_names_exists():
    folders = ("command_board", "deploy", "scripts", "templates")
    files = [*CHECKOUT.iterdir(), *(file for folder in folders for file in (CHECKOUT / folder).rglob("*"))]
    sources = (file.read_bytes() for file in files if file.is_file() and file.suffix != ".pyc")
    named = {name.decode() for source in sources for name in re.findall(rb"docs/[\w-]+\.md", source)}
    assert named
    assert [name for name in named if not (CHECKOUT / name).is_file()] == []
