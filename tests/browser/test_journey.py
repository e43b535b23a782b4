"""A student alone and a lecturer, each from start to finish, with JupyterLab's own settings."""

import base64
import io

import nbformat
import numpy as np
import pytest
from PIL import Image

from hmo_course import Choice
from hmo_course.launch.workspace import copy_course
from hmo_course.tutor.catalogue import predictions
from hmo_lib import explore
from tests import ROOT

from .driving import NOTEBOOK, drag, go_to, visit
from .test_in_jupyterlab import eventually, keep, pixels

expect = pytest.importorskip("playwright.sync_api").expect

HOME, LESSON = "notebooks/00_start_here.ipynb", "notebooks/02_fixing_k.ipynb"
SET = "exercises/02_fixing_k.ipynb"


def enter(lab, path):
    lab.command("docmanager:open", path=path)
    lab.wait_for(path)


def type_into(lab, text, source):
    go_to(lab, text).locator(".cm-content").click()
    lab.page.keyboard.press("ControlOrMeta+a")
    lab.page.keyboard.insert_text(source)
    lab.page.keyboard.press("Shift+Enter")


def tab_to(page, locator):
    for _ in range(12):
        page.keyboard.press("Tab")
        if locator.evaluate("node => node === document.activeElement"):
            return
    pytest.fail("the keyboard does not reach it")


def predicts_by_keyboard(lab):
    page = lab.page
    for name, prediction in predictions("02").items():
        cell = go_to(lab, f'predict("{name}")')
        expect(cell.get_by_text(f"Predict ({name})")).to_be_visible()
        expect(cell.get_by_role("status")).to_have_count(0)
        if isinstance(prediction, Choice):
            letter = next(key for key, option in prediction.lettered.items() if not option.right)
            tab_to(page, cell.get_by_role("button", name=letter, exact=True))
            page.keyboard.press("Space")
        else:
            tab_to(page, cell.get_by_placeholder("your estimate"))
            page.keyboard.type("−99,5")
            page.keyboard.press("Enter")
        expect(cell.get_by_role("status")).to_contain_text("✗")
        keep(page, f"journey-predict-{name}")


def gets_stuck(lab):
    enter(lab, SET)
    lab.run_all()
    type_into(lab, "at_40_degrees =", 'at_40_degrees = "0,76 kcal/mol"')
    lab.page.keyboard.press("Shift+Enter")
    expect(lab.panel.get_by_text("02.1: Correct")).to_be_visible()
    cell = go_to(lab, 'model_answer("02.3"')
    expect(cell).not_to_contain_text("rotate_bond")
    cell.get_by_role("button", name="Show model answer").click()
    expect(cell).to_contain_text("rotate_bond")
    cell = go_to(lab, 'model_answer("02.7"')
    cell.get_by_role("button", name="Show model answer").click()
    cell.get_by_role("checkbox").first.check()
    expect(cell).to_contain_text("1 of 3")
    keep(lab.page, "journey-model-answer")
    lab.command("docmanager:save")


def assert_saved(path, call, explorer):
    cell = next(cell for cell in nbformat.read(path, 4).cells if cell.source.endswith(call))
    pictures = base64.b64decode(cell.outputs[0].data["image/png"]), explorer.image.value
    np.testing.assert_array_equal(*(Image.open(io.BytesIO(p)).convert("RGB") for p in pictures))


def test_a_student_predicts_drags_answers_gets_stuck_and_comes_back(browser, tmp_path):
    with visit(browser, tmp_path, "start") as lab:
        page = lab.page
        lab.wait_for(HOME)
        enter(lab, LESSON)
        expect(lab.panel.locator(".jp-OutputArea-output")).to_have_count(0)
        go_to(lab, "explore.ethane_k()")
        page.keyboard.press("ControlOrMeta+Enter")
        expect(lab.panel.get_by_text("Run All Above Selected Cell")).to_be_visible()
        lab.run_all()
        predicts_by_keyboard(lab)

        explorer = go_to(lab, "explore.ethane_k()").locator(".hmo-explorer")
        drag(page, explorer.locator(".widget-slider").first, 1.05)
        expect(explorer.locator("p[aria-live]")).to_contain_text("K = 3.00")
        expect(explorer.locator("canvas")).to_be_hidden()  # the saved picture has taken its place
        lab.command("apputils:change-theme", theme="JupyterLab Dark")
        expect(page.locator("#jupyterlab-splash")).to_have_count(0)
        label = explorer.locator(".widget-label").first
        eventually(page, lambda: np.median(pixels(label)) < 60, "the theme is not dark")
        assert pixels(label).max() > 200 and np.median(pixels(explorer.locator("img"))) > 250
        keep(page, "journey-dark")
        lab.command("docmanager:save")
        gets_stuck(lab)

    dragged = explore.ethane_k()
    dragged.move(K=3.0)
    assert_saved(tmp_path / "course" / LESSON, "explore.ethane_k()", dragged)
    changes = copy_course(ROOT, tmp_path / "course")
    assert LESSON in changes.current and changes.kept == [SET]

    with visit(browser, tmp_path, "start") as lab:
        lab.wait_for(HOME)
        go_to(lab, "progress()")
        lab.page.keyboard.press("Shift+Enter")
        expect(lab.panel.get_by_text("problem 02.2 in")).to_be_visible()
        keep(lab.page, "journey-home")
        lab.panel.get_by_role("link", name="02 · Fixing K").click()
        lab.wait_for(LESSON)
        expect(go_to(lab, "explore.ethane_k()").locator(".jp-RenderedImage img")).to_be_visible()
        expect(go_to(lab, 'predict("02.1")')).to_contain_text("Decide before you read on")
        expect(lab.panel.get_by_text("model not found")).to_have_count(0)
        go_to(lab, "glossary.md").locator("a[href*='glossary.md']").first.click()
        expect(lab.page.locator(".jp-MarkdownViewer table").first).to_be_visible()


def test_a_lecturer_takes_a_vote_and_moves_a_slider_on_the_slides(browser, tmp_path):
    with visit(browser, tmp_path, "present", "02", size=(1280, 720)) as lab:
        slide, used = lab.page.locator(".hmo-on-slide"), set()
        for number, faults in lab.slides():
            assert not faults, number
            if slide.get_by_text("Predict (02.1)").count():
                slide.get_by_role("button", name="A", exact=True).click()
                expect(slide.get_by_role("status")).to_be_in_viewport(ratio=1)
                used.add("vote")
            if slide.locator(".hmo-explorer").count():
                assert slide.locator("canvas").bounding_box() == slide.locator("img").bounding_box()
                drag(lab.page, slide.locator(".widget-slider").first, 1.05)
                expect(slide.locator("p[aria-live]")).to_contain_text("K = 3.00")
                used.add("slider")
        assert used == {"vote", "slider"}
        lab.page.keyboard.press("ArrowLeft")
        expect(lab.page.locator("body")).to_have_attribute("data-hmo-slide", str(number - 1))
        lab.page.keyboard.press("Shift+Escape")
        expect(lab.page.get_by_role("menuitem", name="Kernel")).to_be_visible()


def test_a_slider_in_half_a_window_is_saved_in_mid_drag_and_outlives_its_kernel(browser, tmp_path):
    lesson = "notebooks/05_simple_huckel.ipynb"
    with visit(browser, tmp_path, "start") as lab:
        lab.wait_for(HOME)
        enter(lab, lesson)
        go_to(lab, "import hmo_lib")
        lab.page.keyboard.press("Shift+Enter")
        call = "explore.rings_and_chains()"
        type_into(lab, call, f"import hmo_lib.explore.slider as s; s._REST = 600\n{call}")
        explorer = go_to(lab, call).locator(".hmo-explorer")
        lab.page.set_viewport_size({"width": 683, "height": 700})
        eventually(lab.page, lambda: explorer.bounding_box()["width"] < 400, "it stayed wide")
        assert explorer.locator(".noUi-base").first.bounding_box()["width"] > 60
        keep(lab.page, "journey-narrow")
        lab.page.set_viewport_size({"width": 1366, "height": 700})

        expect(explorer.locator("canvas")).to_be_attached()
        explorer.locator(".noUi-handle").first.press("ArrowRight")
        expect(explorer.locator("canvas")).to_be_visible()
        lab.command("docmanager:save")
        lab.page.evaluate(f"{NOTEBOOK}.sessionContext.restartKernel()")
        words = "node => getComputedStyle(node, '::before').content"
        eventually(lab.page, lambda: "Run All" in explorer.evaluate(words), "it looks alive")
        keep(lab.page, "journey-restarted")

    seven = explore.rings_and_chains()
    seven.move(n=7)
    assert_saved(tmp_path / "course" / lesson, call, seven)
