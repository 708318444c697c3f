"""The pages of `book`, and the links between all pages, as JupyterLab shows them."""

import posixpath
import re
from functools import cache
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from bs4 import BeautifulSoup
from markdown_it import MarkdownIt
from nbformat import v4
from playwright.sync_api import expect

import spinquant_widgets as sq
from benchmarks.notebooks import notebook_server
from spinquant_teaching import ROOT
from spinquant_teaching.book.authoring import api_reference
from spinquant_teaching.book.authoring.cross_references import page_names, pages_in
from spinquant_teaching.book.authoring.docstrings import as_markdown
from spinquant_teaching.course.chapters.canonical import METADATA
from spinquant_widgets.cli.chapter_copies.copying import copy_course
from tests.book.conftest import build

PAGES = page_names(ROOT)
MARKDOWN_PAGES = [name for name in PAGES if name.endswith(".md")]
RAW_MARKUP = re.compile(r"^: |\S : [A-Z]|:::|\{\w+\}|:\w+:|\$|\*\*|^-{3,}|\]\(|<a id|<br>", re.M)
PATIENCE = 120_000


@cache
def parsed(name):
    text = "\n\n".join(c.source for c in pages_in(ROOT)(name) if c.cell_type == "markdown")
    return BeautifulSoup(MarkdownIt().enable("table").render(text), "html.parser")


@cache
def anchors(name):
    """JupyterLab names a heading by its very words, with hyphens for spaces."""
    headings = {node.text.replace(" ", "-") for node in parsed(name).select("h1, h2, h3, h4")}
    return headings | {node["id"] for node in parsed(name).select("[id]")}


@cache
def links(name):
    """Each local link's file as it is written, the page that it leads to, and its anchor."""
    addresses = [urlsplit(node["href"]) for node in parsed(name).select("a[href]")]
    folder = posixpath.dirname(name)
    return [
        (path, posixpath.normpath(f"{folder}/{path}") if path else name, unquote(anchor))
        for scheme, _, path, _, anchor in addresses
        if not scheme
    ]


@pytest.mark.parametrize("name", PAGES)
def test_every_link_has_its_page_and_anchor_in_a_readers_copy(name):
    for file, page, anchor in links(name):
        assert page in PAGES, f"a reader's folder has no {page}"
        assert not anchor or anchor in anchors(page), f"{page} has no #{anchor}: mind the capitals"
        assert anchor.isascii(), f"JupyterLab cannot follow #{anchor}: give the place an <a id>"
        if not file:  # JupyterLab looks for it in every open tab, and takes the first
            owners = [other for other in PAGES if anchor in anchors(other)]
            assert owners == [name], f"write the page's own name before #{anchor}"


def test_the_reference_has_todays_docstrings():
    page = api_reference.PAGE.read_text(encoding="utf-8")
    is_fresh = page == api_reference.filled(page)
    assert is_fresh, "python -m spinquant_teaching reference"


def test_a_docstring_keeps_its_words_and_gains_links():
    docstring = (
        "Costs $1 or $2 if a <b> is ``x<1``.\n\nParameters\n----------\na, **b : int\n"
        "    As for :func:`f`,\n    not :func:`g`.\nc\n\nExamples\n--------\n>>> f()\n<Done>"
    )
    page = BeautifulSoup(MarkdownIt().render(as_markdown(docstring, {"f": "to-f"})), "html.parser")
    assert page.p.text == r"Costs \$1 or \$2 if a <b> is x<1."  # MathJax takes the backslashes
    assert [item.text for item in page.select("li")] == ["a, **b (int): As for f,\nnot g.", "c"]
    assert [link["href"] for link in page.select("a")] == ["#to-f"]
    assert page.pre.text == ">>> f()\n<Done>\n"


@pytest.mark.slow
def test_the_book_follows_jupyterlabs_names_and_sets_terms_as_a_list(tmp_path):
    source = tmp_path / "page.md"
    source.write_text(
        "# Title\n\n[Here](#Who's-best,-then?) and [there](#term).\n\n## Who's best, then?\n\n"
        '<a id="term"></a>**Term**<br>\nIts\nmeaning.\n'
    )
    done = build(source)
    assert done.returncode == 0, done.stderr
    html = (tmp_path / "_build/html/book/page.html").read_text(encoding="utf-8")
    page = BeautifulSoup(html, "html.parser").article
    assert [link["href"] for link in page.select("p a")] == ["#whos-best-then", "#term"]
    assert (page.dt.text, page.dd.text.split()) == ("Term", ["Its", "meaning."])


def cited_anchors(page):
    return sorted({a for name in PAGES for _, to, a in links(name) if to == page and a})


#: The last anchor cited in each Markdown page, and each cited heading with unusual characters.
FOLLOWED = [(page, anchor) for page in MARKDOWN_PAGES for anchor in cited_anchors(page)[-1:]]
FOLLOWED += [(p, a) for p in PAGES for a in cited_anchors(p) if re.search(r"[^\w.-]", a)]


@pytest.fixture(scope="module")
def follow(browser, tmp_path_factory):
    """Click a link in a notebook of a reader's copy, and return the tab that it opens."""
    folder = tmp_path_factory.mktemp("course")
    copy_course(folder)
    targets = [*((page, "") for page in MARKDOWN_PAGES), *FOLLOWED]
    addresses = [f"../{page}#{anchor}".rstrip("#") for page, anchor in targets]
    cell = v4.new_markdown_cell(" ".join(f"[to {n}]({to})" for n, to in enumerate(addresses)))
    nbformat.write(v4.new_notebook(cells=[cell], metadata=METADATA), folder / "notebooks/n.ipynb")
    window = {"width": 1366, "height": 900}
    with notebook_server(folder) as server, browser.new_page(viewport=window) as lab:
        lab.set_default_timeout(PATIENCE)
        server.visit(lab, "lab/tree/notebooks/n.ipynb")

        def follow(page, anchor=""):
            lab.locator(".lm-TabBar-tab[title*='n.ipynb']").first.click()
            lab.get_by_role("link", name=f"to {targets.index((page, anchor))}", exact=True).click()
            tab = lab.locator(".lm-DockPanel-tabBar .lm-mod-current")
            expect(tab).to_have_text(posixpath.basename(page), timeout=PATIENCE)
            return lab.locator(f"[id='{lab.evaluate('jupyterapp.shell.currentWidget.id')}']")

        yield follow


@pytest.mark.slow
@pytest.mark.browser
@pytest.mark.parametrize(("page", "anchor"), FOLLOWED)
def test_a_link_scrolls_to_its_anchor(follow, page, anchor):
    target = follow(page, anchor).locator(f'[data-jupyter-id="{anchor}"]')
    block = target.locator("xpath=ancestor-or-self::*[not(self::a)][1]")  # an anchor has no size
    expect(block).to_be_in_viewport(timeout=PATIENCE)


@pytest.mark.slow
@pytest.mark.browser
@pytest.mark.parametrize("name", MARKDOWN_PAGES)
def test_a_page_is_whole_and_shows_no_markup(follow, name, tmp_path):
    page = follow(name).locator(".jp-RenderedMarkdown")
    page.locator("h1").wait_for()
    expect(page.locator("p", has_text="$")).to_have_count(0, timeout=PATIENCE)  # maths is set
    page.evaluate("page => Promise.all([...page.querySelectorAll('img')].map(i => i.decode()))")
    page.page.screenshot(path=tmp_path / "page.png")
    shown = BeautifulSoup(page.inner_html(), "html.parser")
    assert len(shown.select("img")) == len(parsed(name).select("img"))
    assert not shown.select("mjx-merror, del, h2 + h2, h3 + h3, h3 + h2, :is(h2, h3):last-child")
    ids = {node["data-jupyter-id"] for node in shown.select("[data-jupyter-id]")}
    assert set(cited_anchors(name)) <= ids
    if name == "book/reference.md":
        public = {*dir(sq)} - {"plots", "toys", "__version__"}
        assert {f"spinquant_widgets.{each}" for each in public} <= ids
    if name == "book/glossary.md":
        assert len(shown.select("p > a + strong + br")) == len(shown.select("p")) > 50
    for verbatim in shown.select("code, mjx-container"):
        verbatim.string = "verbatim"
    assert RAW_MARKUP.findall(shown.text) == []
