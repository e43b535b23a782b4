"""JupyterLite, holding a working folder and a kernel in which the course is already installed."""

import shutil
import subprocess
import sys
from pathlib import Path

from jupyter_core.paths import jupyter_path

from hmo_lib.errors import InputError

from ..files import RECORD, course_root, digest, write_json
from ..launch.workspace import copy_course
from . import runtime

_STATIC = Path(__file__).parent / "static" / "lite"
_KEYBOARD = Path(__file__).parents[1] / "launch/extensions/hmo-course/page/widgets.js"
_EXTENSIONS = ["@jupyterlite/pyodide-kernel-extension", "@jupyter-widgets/jupyterlab-manager"]
_SETTINGS = {
    "@jupyterlab/docmanager-extension:plugin": {
        "defaultViewers": {"markdown": "Markdown Preview"},
        "autosaveInterval": 10,
    },
}


def _extension(name: str) -> str:
    for folder in jupyter_path("labextensions", name):
        if Path(folder).is_dir():
            return folder
    raise InputError(f"The JupyterLab extension {name} is missing. Install the site extra again.")


def _write_kernel(folder: Path, pyodide: Path | None) -> str:
    """Write what the kernel starts from, and return the address of its script."""
    shutil.copytree(_STATIC, folder)
    runtime.pack_course(folder / "course.zip")
    if pyodide:
        runtime.copy_pyodide(pyodide, folder / "pyodide")
    plan = {
        "pyodide": "./pyodide/" if pyodide else runtime.USUAL_ADDRESS,
        "packages": runtime.PACKAGES,
        "course": f"./course.zip?{digest((folder / 'course.zip').read_bytes())[:12]}",
    }
    write_json(folder / "kernel.json", plan)
    return f"./{folder.name}/kernel.js"


def build_lite(scratch: Path, out: Path, pyodide: Path | None) -> None:
    copy_course(course_root(), scratch / "files")
    (scratch / "files" / RECORD).unlink()
    kernel = {
        "pyodideUrl": _write_kernel(scratch / "course", pyodide),
        # The kernel fetches none of what is named here: kernel.js loads those that are needed.
        "loadPyodideOptions": {"packages": [*runtime.PACKAGES, "comm", "jedi", "ssl"]},
        "disablePyPIFallback": bool(pyodide),
    }
    page = {
        "appName": "Hückel course",
        "exposeAppInBrowser": True,
        "litePluginSettings": {"@jupyterlite/pyodide-kernel-extension:kernel": kernel},
    }
    build = {
        "apps": ["lab"], "no_sourcemaps": True, "no_unused_shared_packages": True,
        "ignore_sys_prefix": True, "federated_extensions": [*map(_extension, _EXTENSIONS)],
    }  # fmt: skip
    write_json(scratch / "jupyter-lite.json", {"jupyter-config-data": page})
    write_json(scratch / "overrides.json", _SETTINGS)
    write_json(scratch / "jupyter_lite_config.json", {"LiteBuildConfig": build})
    command = [sys.executable, "-m", "jupyterlite_core", "build", f"--output-dir={out}"]
    done = subprocess.run(command, cwd=scratch, capture_output=True, text=True, errors="replace")
    if done.returncode:
        raise InputError(f"JupyterLite could not be built. It said:\n{done.stderr[-2000:]}")
    shutil.move(scratch / "course", out / "course")
    index = out / "lab" / "index.html"
    shutil.copy(_KEYBOARD, out / "course")
    ours = '<link rel="stylesheet" href="../course/lab.css">' + "".join(
        f'<script defer src="../course/{name}"></script>' for name in ("lab.js", _KEYBOARD.name)
    )
    html = index.read_text("utf-8").replace("</head>", f"{ours}</head>")
    index.write_text(html, "utf-8")
