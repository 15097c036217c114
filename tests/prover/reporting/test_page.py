"""The page in a real browser."""

import base64
import os
import re
import shutil
from pathlib import Path

import pytest
from report_models import HOSTILE, binary_event_tree, chain, fault_tree, gate, hostile_features
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait
from support import ROOT, run

from countcert import compare, report

CHROMIUM, DRIVER = shutil.which("chromium"), shutil.which("chromedriver")
FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
# As text, or as floats, these would sort wrongly.
CHANCES = {"e1": "1e-400", "e2": "2e-500", "e3": "0.02", "e4": "9e-5", "e10": "0"}
CHANCES |= {f"pump{number}": "0.5" for number in range(40)}
MODELS = {
    "tree": fault_tree({"top": gate("or", *CHANCES)}, CHANCES),
    "features": hostile_features(),
    "dimacs": f"c 1 {'long' * 100}\np cnf 3 1\n1 2 0\n",
    "deep": chain(100),
    "sequences": binary_event_tree(6),
    "wide": "features\n r\n  mandatory\n"
    + "".join(f"   core{number}\n" for number in range(250))
    + "  optional\n"
    + "".join(f"   free{number}\n" for number in range(70)),
}

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not (CHROMIUM and DRIVER), reason="chromium and chromedriver are not both on PATH"),
    pytest.mark.filterwarnings("ignore:in a question, digits"),
]


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = CHROMIUM
    for flag in FLAGS:
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    with webdriver.Chrome(options, webdriver.ChromeService(DRIVER)) as driver:
        yield driver


@pytest.fixture(scope="module")
def visit(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("pages")

    def visit(name, width=1100, has_scripts=True):
        page = folder / f"{name}.html"
        if not page.exists():
            model = MODELS[name].encode() if name in MODELS else ROOT / "examples" / name
            report(model, page, at_least="1e-9")
        screen = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": not has_scripts})
        browser.get(page.as_uri())
        return browser

    return visit


def find(page, selector):
    return page.find_element(By.CSS_SELECTOR, selector)


def shown_rows(page):
    return page.execute_script(
        "return [...document.querySelectorAll('section:not(#cut-sets) tbody th')]"
        ".filter(cell => cell.checkVisibility()).map(cell => cell.textContent)"
    )


def sort_by(page, heading):
    page.find_element(By.XPATH, f"//*[@id='events']//th/button[.='{heading}']").send_keys(Keys.ENTER)


@pytest.mark.parametrize("name", MODELS)
def test_it_loads_nothing_and_fits_a_phone(name, visit):
    page = visit(name, width=360)
    assert page.get_log("browser") == []
    assert page.execute_script("return performance.getEntriesByType('resource').length") == 0
    root = find(page, "html")
    assert root.get_property("scrollWidth") == root.get_property("clientWidth")


def test_columns_sort_by_value_both_ways_with_empty_cells_last(visit):
    page = visit("tree")
    sort_by(page, "Probability")
    assert shown_rows(page)[-5:] == ["e3", "e4", "e1", "e2", "e10"]
    sort_by(page, "Probability")
    assert shown_rows(page)[:5] == ["e10", "e2", "e1", "e4", "e3"]
    assert find(page, "#events th[aria-sort=ascending]").text == "Probability"
    for _ in range(2):
        sort_by(page, "RAW")
        assert shown_rows(page)[-1] == "e10"
    sort_by(page, "Event")
    assert shown_rows(page)[:5] == ["e1", "e2", "e3", "e4", "e10"]


def test_a_filter_keeps_the_rows_that_match_and_counts_them(visit):
    page = visit("tree")
    find(page, "#events input").send_keys("E1")
    assert (shown_rows(page), find(page, "#events output").text) == (["e1", "e10"], "2 of 45 rows")
    find(page, "#events input").send_keys(Keys.BACKSPACE * 2)
    assert len(shown_rows(page)) == 45


def test_without_scripts_it_is_whole_and_still_folds(visit):
    page = visit("cooling.xml", has_scripts=False)
    assert (len(shown_rows(page)), "8.66297e-5" in find(page, "#answer").text) == (12, True)
    assert not any(control.is_displayed() for control in page.find_elements(By.CSS_SELECTOR, "button, input"))
    leaf = find(page, ".outline .leaf")
    assert leaf.is_displayed()
    find(page, ".outline summary").click()
    assert not leaf.is_displayed()


def test_hostile_names_are_only_text(visit):
    page = visit("features")
    assert page.title == "Feature model report: </title><i>"
    assert shown_rows(page)[1:3] == HOSTILE[:2]
    assert page.find_elements(By.TAG_NAME, "img") == []


def test_a_deep_tree_goes_on_by_links_and_unfolds(visit):
    page = visit("deep")
    page.find_element(By.LINK_TEXT, "continued below").click()
    assert find(page, ":target").text.startswith("g9 ")
    last = page.find_elements(By.CSS_SELECTOR, ".outline .leaf")[-1]
    assert not last.is_displayed()
    find(page, "button[value=unfold]").click()
    assert last.text.split() == ["c", "0.5"]


def test_a_screen_reader_gets_the_picture_and_the_table_in_words(visit):
    page = visit("cooling.xml")
    assert find(page, ".scale svg").accessible_name == "Answer: 8.66297e-5. Threshold: at least 1e-9."
    assert (find(page, "#events table").accessible_name, find(page, "#events tbody th").aria_role) == (
        "Basic events",
        "rowheader",
    )
    assert find(page, "#events input").accessible_name.strip() == "Filter by name"


def test_the_bars_are_in_proportion(visit):
    widths = [bar.size["width"] for bar in visit("cooling.xml").find_elements(By.CSS_SELECTOR, ".bars rect")]
    assert widths[3] / widths[0] == pytest.approx(0.1143 / 0.4586, abs=0.005)


def test_the_filter_ignores_numbers_and_still_holds_after_back(visit):
    page = visit("tree")
    find(page, "#events input").send_keys("0.5")
    assert shown_rows(page) == []
    find(page, "#events input").send_keys(Keys.BACKSPACE * 3, "e1")
    page.execute_script("addEventListener('unload', () => {})")  # so that Back loads the page anew
    page.get("about:blank")
    page.back()
    WebDriverWait(page, 10).until(lambda _: shown_rows(page) == ["e1", "e10"])
    assert find(page, "#events input").get_property("value") == "e1"


def test_a_name_in_the_table_leads_to_each_of_its_places_in_the_tree(visit):
    page = visit("deep")
    links = page.find_elements(By.XPATH, "//*[@id='events']//tbody/tr/th[starts-with(., 'a')]//a")
    assert len({link.get_attribute("href") for link in links}) == 100
    links[-1].click()
    assert find(page, ":target").text.split() == ["a", "0.5"]


def test_on_a_phone_the_name_stays_in_sight_beside_the_last_column(visit):
    page = visit("cooling.xml", width=360)
    page.execute_script("document.querySelector('#events .scroll').scrollLeft = 1000")
    name, last = (find(page, cell).rect for cell in ("#events tbody th", "#events tbody td:last-child"))
    assert 0 <= name["x"] < name["x"] + name["width"] <= last["x"] < 360


@pytest.fixture
def printed(visit, tmp_path):
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not on PATH")

    def sheets_of(page):
        (tmp_path / "page.pdf").write_bytes(base64.b64decode(page.print_page()))
        return run("pdftotext", "-layout", tmp_path / "page.pdf", "-").stdout.split("\f")

    return sheets_of


def test_the_print_has_every_row_under_its_headings_and_the_folded_tree(visit, printed):
    page = visit("tree")
    find(page, "button[value=fold]").click()
    sheets = printed(page)
    text = "".join(sheets)
    assert text.count("pump39") >= 2  # in the table, and in the tree
    assert ("Unfold all" in text, "Filter by name" in text) == (False, False)
    with_rows = [sheet for sheet in sheets if re.search(r"pump\d+ +0\.5( +\S+){5}", sheet)]
    assert len(with_rows) > 1
    assert all(re.search("Event +Probability +Criticality", sheet) for sheet in with_rows)


@pytest.mark.parametrize("has_scripts", [True, False])
def test_the_print_has_the_folded_lists_and_the_exact_count(has_scripts, visit, printed):
    text = "".join("".join(printed(visit("wide", has_scripts=has_scripts))).split())
    assert "core248,core249" in text
    assert str(2**70) in text


def test_a_command_has_the_same_lines_on_paper(visit, printed):
    page = visit("cooling.xml")
    lines = page.find_elements(By.CSS_SELECTOR, "pre.command")[-1].text.splitlines()
    assert len(lines) > 2
    on_paper = [line.strip() for line in "".join(printed(page)).splitlines()]
    assert all(line.strip() in on_paper for line in lines)


def test_an_event_tree_of_63_sequences_is_whole_on_screen_and_on_paper(visit, printed):
    page = visit("sequences")
    for picture in page.find_elements(By.CSS_SELECTOR, ".event-tree svg"):
        box = page.execute_script("return arguments[0].getBBox()", picture)
        assert min(box["x"], box["y"]) >= 0
        assert box["width"] <= picture.size["width"] <= find(page, "main").size["width"]
    page.find_element(By.LINK_TEXT, "S63").click()
    assert find(page, ":target").text.split() == ["S63", "1e-6"]
    with_paths = [sheet for sheet in printed(page) if "each drawn from the start" in sheet]
    assert all("system-0" in sheet for sheet in with_paths)
    assert {f"S{number}" for number in range(1, 64)} <= set(" ".join(with_paths).split())


@pytest.mark.parametrize(("name", "edit"), [("wide", ("free69", "gone")), ("tree", ("0.02", "0.03"))])
def test_a_comparison_fits_a_phone_and_prints_what_is_folded(name, edit, visit, printed, tmp_path):
    made = compare(MODELS[name].encode(), MODELS[name].replace(*edit).encode(), tmp_path / "c.html")
    page = visit(name, width=360)
    page.get(Path(made.page).as_uri())
    assert page.get_log("browser") == []
    root = find(page, "html")
    assert root.get_property("scrollWidth") == root.get_property("clientWidth")
    wanted = ["core248,core249", f"Kept:{2**69}"] if name == "wide" else ["e30.020.03"]
    text = "".join("".join(printed(page)).split())
    assert all(words in text for words in wanted)
