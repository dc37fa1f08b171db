"""The report in a real browser."""

import re
import shutil

import pytest

import cobra_autocat as ca

from ..conftest import bundled

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not installed")
MARKUP = "</script></style>\"'><img src=x onerror=alert(1)><b id=planted>&amp;{{1}}"
LEFT_EDGE = """(element, word) => {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT), range = new Range();
    while (walker.nextNode() && !walker.currentNode.data.includes(word));
    const start = walker.currentNode.data.indexOf(word);
    range.setStart(walker.currentNode, start);
    range.setEnd(walker.currentNode, start + word.length);
    return range.getBoundingClientRect().left;
}"""


@pytest.fixture(scope="module")
def browser():
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-quic"])
        yield browser
        browser.close()


@pytest.fixture
def tab(browser):
    page, errors = browser.new_page(offline=True), []
    page.on("pageerror", lambda error: errors.append(error))
    yield page
    page.close()
    assert errors == []


@pytest.fixture(scope="module")
def core_page(tmp_path_factory):
    path = tmp_path_factory.mktemp("page") / "page.html"
    bundled("textbook").write_report(path, fraction_of_optimum=1)
    return path.as_uri()


def shown_cards(tab):
    return tab.locator(".cards > details:visible > summary > b").all_inner_texts()


def test_names_stay_text(tab, textbook, tmp_path):
    textbook.id = textbook.reactions.ICL.name = textbook.metabolites.glx_c.name = MARKUP
    textbook.reactions.G6PDH2r.name = MARKUP
    textbook.metabolites.icit_c.id = "<i>icit</i>"
    textbook.reactions.MALS.id = '"><svg/onload=alert(1)>'
    textbook.repair()
    textbook.write_report(path := tmp_path / "page.html")
    events, requests = [], []
    for kind in ("console", "dialog"):
        tab.on(kind, lambda event: events.append(event))
    tab.on("request", lambda request: requests.append(request.url))
    tab.goto(path.as_uri())

    assert MARKUP in tab.inner_text("h1") and MARKUP in tab.title()
    assert MARKUP in tab.inner_text("#answers")
    tab.fill("#filter", "ICL <i>icit</i>")
    first = tab.locator("#found details").first
    assert shown_cards(tab)[0] == "ICL" and not first.locator("svg").is_visible()
    first.locator("summary").click()
    assert first.locator("svg").is_visible() and MARKUP in first.inner_text()
    assert "<i>icit</i>" in first.locator("svg").text_content()
    assert tab.locator("img, i, #planted, [onload], [onerror]").count() == 0
    assert tab.locator("script").count() == 1
    assert events == [] and requests == [path.as_uri()]


def test_the_filter_searches_all_cores_and_badges(tab, core_page, textbook):
    tab.goto(core_page)
    at_first, count = shown_cards(tab), tab.locator(".cards > details").count()
    assert at_first == ["PTS cycle"]
    for reaction in textbook.autocatalytic_cores().participation.index:
        tab.fill("#filter", reaction)
        assert tab.locator("#found details").count(), reaction
    tab.fill("#filter", "required")
    assert 0 < len(shown_cards(tab)) == tab.locator(".badge.required").count()
    assert tab.inner_text("#matches") == f"{len(shown_cards(tab))} of {count}"
    tab.fill("#filter", "FBA")
    assert shown_cards(tab)[0] == "FBA" and "PTS cycle" in shown_cards(tab)
    tab.fill("#filter", "no such thing")
    assert shown_cards(tab) == []
    tab.click("#answers a")
    assert shown_cards(tab) == at_first and tab.input_value("#filter") == ""


def test_whole_words_come_first(tab, tmp_path):
    model = ca.read_reactions(
        "Food: F\nR1: F + Isocitrate -> 2 Isocitrate\nR2: F + Citrate -> 2 Citrate"
    )
    model.write_report(path := tmp_path / "page.html")
    tab.goto(path.as_uri())
    tab.fill("#filter", "citrate")
    assert [name[-2:] for name in shown_cards(tab)] == ["R2", "R2", "R1", "R1"]


def test_after_back_the_box_and_the_cards_agree(tab, core_page):
    tab.goto(core_page)
    tab.fill("#filter", "ICL")
    tab.goto("about:blank")
    tab.go_back()
    assert bool(tab.input_value("#filter")) == (shown_cards(tab) != ["PTS cycle"])


def test_the_printed_page(tab, core_page):
    tab.goto(core_page)
    tab.locator(".cycle summary").first.click()
    tab.emulate_media(media="print", color_scheme="dark")
    tab.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert tab.locator(".cycle svg:visible").count() == tab.locator(".cycle").count() > 0
    assert tab.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(255, 255, 255)"
    tab.emulate_media(media="screen")
    tab.click("#open-all")
    tab.emulate_media(media="print")
    assert tab.locator("svg:visible").count() == tab.locator("svg").count() > 9
    assert "Filtered" not in tab.inner_text("body")
    tab.emulate_media(media="screen")
    tab.fill("#filter", "ICL")
    tab.emulate_media(media="print")
    assert re.search(r"Filtered by “.ICL.”: only \d+ of", tab.inner_text("body"))


def test_on_a_phone(tab, core_page):
    tab.set_viewport_size({"width": 375, "height": 700})
    tab.goto(core_page)
    tab.click("#open-all")
    sizes = tab.locator("svg text").evaluate_all(
        "all => all.map(t => parseFloat(getComputedStyle(t).fontSize) * t.getScreenCTM().a)"
    )
    assert len(sizes) > 100 and min(sizes) >= 10
    assert tab.evaluate("document.documentElement.scrollWidth") <= 375
    tab.locator("#fba .hint").first.wait_for()
    hinted = tab.locator(".scroll").evaluate_all(
        "all => all.map(box => [box.scrollWidth > box.clientWidth + 1, "
        "box.previousElementSibling?.matches('.hint:not([hidden])') ?? false])"
    )
    assert [True, True] in hinted and all(is_wide == has_hint for is_wide, has_hint in hinted)


def test_the_focus_stays_below_the_filter(tab, core_page):
    tab.set_viewport_size({"width": 900, "height": 300})
    tab.goto(f"{core_page}#forks")
    tab.locator(".fork summary").last.focus()
    for _ in range(8):
        tab.keyboard.press("Shift+Tab")
        box = tab.locator("#search").bounding_box()
        assert tab.locator(":focus").bounding_box()["y"] >= box["y"] + box["height"]


def test_a_dark_scheme(tab, core_page):
    def brightness(selector, style):
        colour = tab.locator(selector).first.evaluate(f"each => getComputedStyle(each).{style}")
        return sum(map(int, re.findall(r"\d+", colour))) / 3

    tab.goto(core_page)
    for scheme, sign in (("light", 1), ("dark", -1)):
        tab.emulate_media(color_scheme=scheme)
        assert sign * (brightness("body", "backgroundColor") - brightness("body", "color")) > 150
        assert sign * (brightness("svg rect", "fill") - brightness("svg text", "fill")) > 150


@pytest.mark.parametrize(
    ("food", "taken", "made"), [("מזון", "אלף", "בית"), ("غذاء", "سكر2", "ماء")]
)
def test_right_to_left_names_keep_their_places(tab, tmp_path, food, taken, made):
    lines = f"Food: {food}, ג\n{food} + {taken} -> {made} + ג\n{made} -> 2 {taken}"
    ca.read_reactions(lines).write_report(path := tmp_path / "page.html")
    tab.goto(path.as_uri())
    for selector, words in (
        (".cycle td", [taken, food, "→", made]),
        (".cycle .turn", [food, "→", taken]),
        (".cycle svg text", [food, "→", "ג"]),
    ):
        holding = tab.locator(selector).filter(has_text=food).filter(has_text="→").first
        edges = [holding.evaluate(LEFT_EDGE, word) for word in words]
        assert edges == sorted(edges), selector
