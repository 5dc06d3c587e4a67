"""Every link within the manual leads somewhere, and the README leads to every page."""

import re

from test_examples import PAGES


def links(page):
    text = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.S)
    return [link.partition("#") for link in re.findall(r"\]\((?!https?:)([^)]+)\)", text)]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_lead_to_files_and_headings():
    broken = []
    for page in PAGES:
        for name, _, anchor in links(page):
            target = page.parent / name if name else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {name}#{anchor}")
    assert broken == []


def test_the_readme_lists_every_page():
    listed = {PAGES[0].parent / name for name, _, _ in links(PAGES[0])}
    assert [page.name for page in PAGES[1:] if page not in listed] == []
