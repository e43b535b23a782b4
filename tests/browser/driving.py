"""Start the course as a user does, and work it in Chromium with no outside network."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from urllib.request import Request, urlopen

import numpy as np

FLAGS = [
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--use-angle=swiftshader", "--enable-unsafe-swiftshader",  # WebGL without a graphics card
    "--disable-gpu-compositing",  # or the whole page would be painted through it, very slowly
    "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync",
]  # fmt: skip
PATIENCE = 120_000  # milliseconds
NOTEBOOK = "window.jupyterapp.shell.currentWidget"
COUNT_SLIDES = f"""{NOTEBOOK}.content.widgets.filter(
    cell => cell.model.getMetadata('slideshow')?.slide_type == 'slide').length"""
SETTLED = """async () => {
    for (let same = 0, last; same < 6; ) {
        await new Promise(requestAnimationFrame);
        const shown = [...document.querySelectorAll('.jp-Cell.hmo-on-slide')];
        const now = shown.map(cell => cell.getBoundingClientRect().bottom).join();
        [same, last] = [now && now == last ? same + 1 : 0, now];
    }
}"""
SLIDE_FAULTS = """() => {
    const shown = [...document.querySelectorAll('.jp-Cell.hmo-on-slide')];
    const parts = shown.flatMap(cell => [...cell.querySelectorAll(
        '.jp-OutputArea-output, .jp-RenderedMarkdown, mjx-container[display]')]);
    const faults = {
        'too high': shown.some(cell => cell.getBoundingClientRect().bottom > innerHeight),
        'cut off': shown.some(cell => cell.getBoundingClientRect().top < 0),
        'too wide': parts.some(part => part.scrollWidth > part.clientWidth + 2),
        'empty': !shown.some(cell => cell.offsetHeight > 20),
        'small type': shown[0].closest('.jp-Notebook').style.getPropertyValue('--hmo-text') < 24,
    };
    return Object.keys(faults).filter(name => faults[name]);
}"""


def chromium_path():
    names = ["chromium", "chromium-browser", "google-chrome"]
    return os.environ.get("HMO_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


@contextmanager
def serving(home, *words, every_cell=True):
    """Run `hmo-course WORDS`, and give the address and the token that it printed."""
    if every_cell:  # render those that are off the screen too, so that they can be inspected
        settings = home / "settings" / "@jupyterlab" / "notebook-extension"
        settings.mkdir(parents=True, exist_ok=True)
        (settings / "tracker.jupyterlab-settings").write_text('{"windowingMode": "none"}', "utf-8")
    places = {
        "JUPYTERLAB_SETTINGS_DIR": "settings", "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
        "JUPYTER_CONFIG_DIR": "config", "JUPYTER_DATA_DIR": "data",
    }  # fmt: skip
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = [sys.executable, "-m", "hmo_course", *words, "--no-browser"]
    command += [f"--port={port}", "--LabApp.expose_app_in_browser=True"]
    environment = os.environ | {name: str(home / place) for name, place in places.items()}
    with (home / "log").open("wb") as log:
        process = subprocess.Popen(command, stdout=log, stderr=log, env=environment)
    try:
        for _ in range(PATIENCE // 200):
            text = (home / "log").read_text("utf-8", errors="replace")
            if found := re.search(r"(http://127\.0\.0\.1:\d+)/\S*token=(\w{20,})", text):
                break
            assert process.poll() is None, text
            time.sleep(0.2)
        assert found, text
        for _ in range(PATIENCE // 200):  # the address is printed a moment before it is served
            with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                break
            time.sleep(0.2)
        yield found.groups()
        urlopen(Request(f"{found[1]}/api/shutdown?token={found[2]}", b"")).close()
        process.wait(PATIENCE / 1000)
    finally:
        process.kill()


class Lab:
    """One browser tab with JupyterLab in it."""

    def __init__(self, page, address, token):
        self.page, self.address, self.token = page, address, token
        self.panel = page.locator(".jp-NotebookPanel:not(.lm-mod-hidden, [data-behind])")

    def open(self, path):
        self.page.goto(f"{self.address}/lab/tree/{path}?reset&token={self.token}")
        self.wait_for(path)

    def wait_for(self, path):
        self.page.wait_for_function(
            f"window.jupyterapp && {NOTEBOOK}?.context?.path == '{path}'"
            f" && {NOTEBOOK}.sessionContext.session?.kernel?.status == 'idle'"
        )
        self.page.evaluate(
            "document.querySelectorAll('.jp-NotebookPanel').forEach("
            f"node => node.toggleAttribute('data-behind', node != {NOTEBOOK}.node))"
        )

    def run_all(self):
        self.page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells')")

    def command(self, name, **arguments):
        run = "([name, given]) => window.jupyterapp.commands.execute(name, given).then(() => 0)"
        self.page.evaluate(run, [name, arguments])

    def slides(self):
        """Turn through a presentation. Give each slide's number, and what is wrong with it."""
        self.page.wait_for_selector("body[data-hmo-slide='1']", state="attached")
        for number in range(1, self.page.evaluate(COUNT_SLIDES) + 1):
            if number > 1:
                self.page.keyboard.press("PageDown")
                self.page.wait_for_selector(f"body[data-hmo-slide='{number}']", state="attached")
            self.page.evaluate(SETTLED)
            yield number, self.page.evaluate(SLIDE_FAULTS)


@contextmanager
def visit(browser, home, *words, size=(1366, 700)):
    with serving(home, *words, home / "course", every_cell=False) as (address, token):
        page = browser.new_page(viewport={"width": size[0], "height": size[1]})
        page.set_default_timeout(PATIENCE)
        page.goto(f"{address}/?token={token}")
        yield Lab(page, address, token)
        page.close()


def go_to(lab, text):
    """Scroll to the first cell that holds `text`, and make it the active one."""
    find = f"""async text => {{
        const notebook = {NOTEBOOK}.content;
        const holds = cell => cell.model.sharedModel.getSource().includes(text);
        notebook.activeCellIndex = notebook.widgets.findIndex(holds);
        await notebook.scrollToCell(notebook.activeCell, 'start');
        notebook.activeCell.node.focus();
    }}"""
    lab.page.evaluate(find, text)
    return lab.panel.locator(".jp-Cell.jp-mod-active")


def drag(page, slider, fraction, steps=8):
    slider.locator(".noUi-handle").hover()
    track = slider.locator(".noUi-base").bounding_box()
    page.mouse.down()
    for x in np.linspace(0.5, fraction, steps):
        page.mouse.move(track["x"] + x * track["width"], track["y"])
        page.wait_for_timeout(40)
    page.mouse.up()
