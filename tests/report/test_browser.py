"""The report in a real browser."""

import shutil

import pytest

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not installed")
MARKUP = "</script></style>\"'><img src=x onerror=alert(1)><b id=planted>&amp;{{1}}"


@pytest.fixture
def tab():
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-quic"])
        yield browser.new_page(offline=True)
        browser.close()


def test_the_page_works_and_names_stay_text(tab, textbook, tmp_path):
    textbook.id = textbook.reactions.ICL.name = textbook.metabolites.glx_c.name = MARKUP
    textbook.metabolites.icit_c.id = "<i>icit</i>"
    textbook.reactions.MALS.id = '"><svg/onload=alert(1)>'
    textbook.repair()
    textbook.write_report(path := tmp_path / "page.html")
    events, requests = [], []
    for kind in ("console", "pageerror", "dialog"):
        tab.on(kind, lambda event: events.append(event))
    tab.on("request", lambda request: requests.append(request.url))
    tab.goto(path.as_uri())

    forks = tab.locator("details.fork:visible")
    assert forks.count() == 9 and MARKUP in tab.inner_text("h1") and MARKUP in tab.title()
    tab.fill("#filter", "isocitrate GLX")
    assert forks.locator("summary b").all_inner_texts() == ["ICL"]
    assert tab.inner_text("#matches") == "1 of 9" and not forks.locator("svg").is_visible()
    forks.locator("summary").click()
    assert forks.locator("svg").is_visible()
    assert "<i>icit</i>" in forks.locator("svg").text_content() and MARKUP in forks.inner_text()
    tab.fill("#filter", "no such thing")
    assert forks.count() == 0
    tab.fill("#filter", "")
    assert forks.count() == 9

    tab.set_viewport_size({"width": 360, "height": 700})
    assert tab.evaluate("document.documentElement.scrollWidth") <= 360
    tab.fill("#filter", "isocitrate GLX")
    assert forks.locator(".scroll").first.evaluate("box => box.scrollWidth <= box.clientWidth")
    assert tab.locator("img, i, #planted, [onload], [onerror]").count() == 0
    assert tab.locator("script").count() == 1
    assert events == [] and requests == [path.as_uri()]
