"""`hmo-course site`, read from disk and run from a web host. JupyterLite needs HMO_PYODIDE."""

import csv
import os
import re
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from hmo_course.tutor import Choice, Estimate
from hmo_course.tutor.catalogue import predictions
from hmo_lib import explore

from .driving import PATIENCE, drag
from .hosted import TYPESET, Lite, hosting, weight

PYODIDE = os.environ.get("HMO_PYODIDE")
ETHANE, TWO_BONDS = "notebooks/02_fixing_k", "notebooks/09_two_bond_dewar"
SET = "exercises/02_fixing_k"
WIDGET = "application/vnd.jupyter.widget-view+json"


def hmo_course(*words):
    done = subprocess.run([sys.executable, "-m", "hmo_course", *words], capture_output=True)
    assert done.returncode == 0, done.stderr.decode()


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("host") / "course"
    local = ["--pyodide", PYODIDE] if PYODIDE else []
    hmo_course("site", "--out", folder, "--only", "02", "09", *local)
    return folder


@pytest.fixture
def read(browser, site):
    """Opens a page from disk. It may raise no error, and ask for nothing outside."""
    faults = []
    with browser.new_context(viewport={"width": 1280, "height": 800}) as context:
        context.set_default_timeout(PATIENCE)
        context.on("request", lambda r: r.url.startswith("http") and faults.append(r.url))
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(error.message))

        def read(name, anchor="", unfolded=False):
            page.goto(f"{site.as_uri()}/{name}.html{anchor}")
            page.evaluate(TYPESET)
            if unfolded:
                page.get_by_role("button", name="Show the whole lesson").first.click()
            return page

        yield read
    assert not faults


def in_sight(locator):
    return locator.evaluate("node => node.checkVisibility()")


def test_a_choice_is_answered_from_the_keyboard_and_opens_what_follows(read):
    page = read(ETHANE)
    first, second, third = (page.locator(".hmo-prediction").nth(n) for n in range(3))
    question = predictions("02")["02.1"]
    assert isinstance(question, Choice) and in_sight(first) and not in_sight(second)
    assert not in_sight(page.locator(".hmo-prediction ~ * .highlight").first)
    wrong = next(n for n, option in enumerate(question.options) if not option.right)
    first.locator(".hmo-option").nth(wrong).press("Enter")
    expect(first.get_by_role("status")).to_contain_text(f"✗ {question.options[wrong].reply[:20]}")
    assert in_sight(second) and not in_sight(third)
    page.reload()
    assert in_sight(second) and not in_sight(third)
    second.get_by_role("button", name="Skip this question").press("Enter")
    assert in_sight(third)


def test_an_estimate_is_judged_as_in_the_notebook(read):
    name, question = next(p for p in predictions("02").items() if isinstance(p[1], Estimate))
    box = read(ETHANE, f"#predict-{name}").locator(f'[id="predict-{name}"]')
    guesses = [question.value() + question.within * n for n in (-1.1, -0.9, 0.9, 1.1)]
    typed = ["lots", "", *(f"{guess:.4f} {question.unit}".replace(".", ",") for guess in guesses)]
    for text in [*typed, "−3", "7/2"]:
        box.get_by_role("textbox").fill(text)
        box.get_by_role("textbox").press("Enter")
        verdict = question.judge(text)
        expect(box.get_by_role("status")).to_have_attribute("data-state", verdict.state)
        if verdict.state != "open":
            expect(box.get_by_role("status")).to_contain_text(verdict.message.partition("$")[0])


def test_links_and_searches_reach_into_a_folded_part(read):
    page = read(ETHANE)
    assert not in_sight(page.locator("#where-it-fails"))
    page.locator(".bd-sidebar-secondary").get_by_text("Where it fails").click()
    expect(page.locator("#where-it-fails h2")).to_be_in_viewport()
    read("search", "?q=hyperconjugation").locator(f"ul.search a[href*='{ETHANE}']").first.click()
    expect(page.locator("article .highlighted").first).to_be_in_viewport()
    assert not in_sight(read(ETHANE).locator("#where-it-fails"))  # the next visit is folded again


@pytest.mark.parametrize(("name", "call"), [(ETHANE, "ethane_k"), (TWO_BONDS, "two_bond")])
def test_the_sliders_show_what_the_live_ones_would(read, name, call):
    live = getattr(explore, call)()
    page = read(name, unfolded=True)
    first = next(iter(live.controls.values())).description
    box = page.locator(".hmo-explorer").filter(has_text=first).first
    picture, start = box.locator("img").last, box.locator("output").all_inner_texts()
    seen = {picture.get_attribute("src")}
    for slider in box.get_by_role("slider").all():
        for key in ("Home", "End", "ArrowLeft", "ArrowLeft"):
            slider.press(key)
            sliders = [k for k, control in live.controls.items() if hasattr(control, "step")]
            shown = zip(sliders, box.locator("output").all_inner_texts(), strict=True)
            live.move(**{key: float(text.replace("−", "-")) for key, text in shown})
            assert picture.get_attribute("alt").endswith(live.readout)
            seen.add(picture.get_attribute("src"))
    assert len(seen) > 3 * len(start)
    assert all(a != b for a, b in zip(box.locator("output").all_inner_texts(), start))
    box.get_by_role("button", name="Reset").click()
    assert box.locator("output").all_inner_texts() == start


@pytest.mark.parametrize("name", [ETHANE, TWO_BONDS, SET, "course/students/glossary"])
def test_a_page_has_its_mathematics_fits_a_phone_and_is_light(read, browser, name):
    page = read(name, unfolded=name.startswith("notebooks"))
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.locator("mjx-container").count() == page.locator(".math").count() > 5
    assert page.locator("mjx-merror").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert weight(browser, page.url) < 5e6


def test_from_disk_the_run_button_says_what_it_needs(read):
    page = read(SET)
    page.get_by_role("link", name="Run this set").click()
    expect(page.locator(".hmo-run")).to_contain_text("python -m http.server")


@pytest.fixture
def lite(browser, site):
    outside = []
    with hosting(site) as (address, _), browser.new_context() as context:
        ours = (address.rpartition("/")[0], "blob:", "data:")
        context.on("request", lambda r: r.url.startswith(ours) or outside.append(r.url))
        yield Lite(context.new_page(), address)
    assert not (PYODIDE and outside)


def test_renaming_a_changed_notebook_brings_back_the_sites_copy(lite):
    lite.page.goto(f"{lite.address}/lite/lab/index.html")
    lite.page.wait_for_selector(".jp-Launcher")
    file = lite.contents("get", path := f"{SET}.ipynb", {"content": True})
    file["content"]["cells"][0] |= {"source": "my own words"}
    file["content"]["cells"][1]["outputs"] = [{"data": {WIDGET: {}, "text/plain": "kept"}}]
    lite.contents("save", path, file)
    lite.contents("rename", path, "exercises/mine.ipynb")
    mine = lite.contents("get", "exercises/mine.ipynb", {"content": True})["content"]["cells"]
    assert mine[0]["source"] == "my own words"
    assert mine[1]["outputs"] == [{"data": {"text/plain": "kept"}}]
    assert "my own words" not in str(lite.contents("get", path, {"content": True}))


def test_a_python_that_cannot_be_fetched_is_reported(lite, site):
    plan = site / "lite" / "course" / "kernel.json"
    sound = plan.read_text("utf-8")
    plan.write_text(re.sub(r'"pyodide": ".*"', '"pyodide": "./gone/"', sound), "utf-8")
    try:
        lite.page.goto(f"{lite.address}/lite/lab/index.html?path={ETHANE}.ipynb")
        expect(lite.page.locator("#hmo-bar")).to_contain_text("Python could not start")
    finally:
        plan.write_text(sound, "utf-8")


@pytest.mark.skipif(not PYODIDE, reason="set HMO_PYODIDE to the folder of a Pyodide 0.27")
def test_a_student_runs_a_lesson_and_hands_in_a_set(lite, tmp_path):
    page, panel = lite.page, lite.panel
    page.goto(f"{lite.address}/{ETHANE}.html")
    page.get_by_role("link", name="Run this lesson").click()
    lite.wait_for(f"{ETHANE}.ipynb")
    expect(page.locator("#hmo-bar")).to_have_text(re.compile(r"this browser only[^:]*$"))
    assert not any(cell.get("outputs") for cell in lite.cells())
    lite.command("notebook:run-all-cells")
    assert lite.errors() == []

    lite.show(lite.find('predict("02.1")'))
    panel.locator(".hmo-prediction").first.get_by_role("button").first.click()
    expect(panel.locator(".hmo-prediction [role=status]").first).to_be_visible()
    lite.show(lite.find("explore.ethane_k("))
    explorer = panel.locator(".hmo-explorer").first
    before = explorer.locator("img").get_attribute("src")
    drag(page, explorer.locator(".widget-slider").first, 0.9, steps=2)
    expect(explorer.locator("img")).not_to_have_attribute("src", before)
    explorer.locator(".noUi-handle").last.press("ArrowLeft")
    expect(explorer.locator("p[aria-live]")).to_contain_text("at 58°")
    lite.command("docmanager:save")

    lite.open(f"{SET}.ipynb")  # a new page, and a new Python
    lite.type_in(lite.find("at_40_degrees = "), "at_40_degrees = 3.04 * (1 + np.cos(2.0944)) / 2")
    lite.run_to(lite.find('model_answer("02.1"'))
    assert lite.errors() == []
    panel.get_by_role("button", name="Show model answer 02.1").click()
    expect(panel.locator(".hmo-model-answer pre").first).to_contain_text("at_40_degrees")
    row = re.search(r"\| \[02.*", lite.python("progress()")[0])[0]
    assert row.count("1 of ") == 2  # the prediction from before, and this check

    with page.expect_download() as download:
        page.get_by_role("button", name="Download to hand in").click()
    download.value.save_as(tmp_path / "in" / "s2041" / download.value.suggested_filename)
    hmo_course("grade", "02", tmp_path / "in", "--out", tmp_path / "out", "--timeout", "120")
    with (tmp_path / "out" / "grades.csv").open(encoding="utf-8-sig") as file:
        (marks,) = csv.DictReader(file)
    assert (marks["student"], float(marks["score"]), marks["note"]) == ("s2041", 1, "")

    lite.command("docmanager:open", path="course/students/in-the-browser.md")
    expect(page.locator(".jp-MarkdownViewer h1")).to_contain_text("In the browser")
    saved = str(lite.contents("get", f"{ETHANE}.ipynb", {"content": True}))
    assert "<Explorer" in saved and "widget-view" not in saved
