"""The command `hmo-course`. Each subcommand imports what it needs only when it is run."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from .errors import InputError, MissingExtraError, optional_import
from .teaching.files import course_root
from .teaching.workspace import copy_course


def _path(text: str) -> Path:
    return Path(text).expanduser().resolve()


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a whole number from 1 up, not {text!r}")
    return int(text)


def _processors() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _say(text: str) -> None:
    """Print one line. It may quote a student's file name, so control characters are replaced."""
    print("".join(letter if letter.isprintable() else " " for letter in text), flush=True)


def _start(arguments: argparse.Namespace) -> None:
    options: list[str] = []
    folders = arguments.rest
    if any(word.startswith("-") for word in folders):
        from .teaching.lab import split_options

        options, folders = split_options(arguments.rest)
    if len(folders) > 1:
        raise InputError(
            f"Expected one folder, but got {' and '.join(folders)}. "
            "Put quotes round a name that has spaces."
        )
    folder = _path(folders[0] if folders else "~/hmo-course")
    changes = copy_course(course_root(), folder, arguments.solutions, arguments.renew)
    print(f"The course is in {folder}\n{changes}", flush=True)
    if not arguments.no_launch:
        print("Starting JupyterLab. Leave this window open; Ctrl+C twice stops it.", flush=True)
        from .teaching.lab import launch

        launch(folder, options)


def _assign(arguments: argparse.Namespace) -> None:
    from .teaching.master import assign, find_master

    _say(f"Wrote the hand-out {assign(find_master(arguments.set), arguments.out)}")


def _grade(arguments: argparse.Namespace) -> None:
    optional_import("nbgrader", "teach", "Marking")
    from .teaching.autograde import Settings
    from .teaching.grade import grade
    from .teaching.master import find_master, read_master

    grade(
        read_master(find_master(arguments.set)), arguments.submissions, arguments.out,
        Settings(arguments.timeout, arguments.data), _say,
        arguments.jobs, arguments.again, ";" if arguments.semicolons else ",",
    )  # fmt: skip


def _refresh(arguments: argparse.Namespace) -> None:
    optional_import("nbgrader", "teach", "Generating the exercises")
    from .teaching.refresh import find_checkout, refresh

    refresh(find_checkout(_path(".")), arguments.notebooks, arguments.exercises_only)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="hmo-course", description="A Jupyter course on Hückel-type molecular orbital theory."
    )
    parser.add_argument("--version", action="version", version=version("huckel-course"))
    commands = parser.add_subparsers(title="commands", required=True, metavar="COMMAND")

    start = commands.add_parser(
        "start",
        help="copy the course to a working folder and open it",
        usage="hmo-course start [FOLDER] [options] [JupyterLab's options]",
        description="Copy the course to FOLDER (default: ~/hmo-course) and open JupyterLab there. "
        "A file that you have changed is never overwritten.",
        epilog="Any other option goes to JupyterLab, such as --port 8890 or --no-browser.",
        allow_abbrev=False,
    )
    start.add_argument("--no-launch", action="store_true", help="only copy")
    start.add_argument("--solutions", action="store_true", help="copy the solutions too")
    start.add_argument(
        "--renew", action="append", default=[], metavar="FILE",
        help="get the course's version of a file that you changed; yours is renamed",
    )  # fmt: skip
    start.set_defaults(run=_start)

    assign = commands.add_parser("assign", help="write the hand-out of an exercise set")
    grade = commands.add_parser(
        "grade",
        help="mark a class's submissions",
        description="Mark a class's submissions. This runs the students' code with your rights: "
        "it can read, change and send whatever you can. See course/marking.md.",
    )
    for command, run in [(assign, _assign), (grade, _grade)]:
        command.add_argument("set", metavar="SET", help="a number such as 03, or your own master")
        command.add_argument(
            "--out", type=_path, required=True, metavar="FOLDER", help="where to write"
        )
        command.set_defaults(run=run)
    grade.add_argument(
        "submissions", type=_path, metavar="SUBMISSIONS",
        help="a folder or a zip of <student>.ipynb or <student>/<any name>.ipynb",
    )  # fmt: skip
    grade.add_argument(
        "--timeout", type=_positive, default=30, metavar="SECONDS",
        help="the time limit for each cell (default: %(default)s)",
    )  # fmt: skip
    grade.add_argument(
        "--jobs", type=_positive, default=min(_processors(), 8), metavar="N",
        help="how many notebooks to run at once (default here: %(default)s)",
    )  # fmt: skip
    grade.add_argument(
        "--data", type=_path, action="append", default=[], metavar="PATH",
        help="a file or folder that the notebook reads; may be repeated",
    )  # fmt: skip
    grade.add_argument("--again", action="store_true", help="rerun unchanged submissions too")
    grade.add_argument(
        "--semicolons", action="store_true", help="write tables for Excel with a decimal comma"
    )

    refresh = commands.add_parser(
        "refresh", help="in a checkout: execute the notebooks and regenerate exercises/"
    )
    refresh.add_argument(
        "notebooks", nargs="*", type=_path, metavar="NOTEBOOK", help="only these (default: all)"
    )
    refresh.add_argument("--exercises-only", action="store_true", help="execute nothing")
    refresh.set_defaults(run=_refresh)
    return parser


def main(words: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # not every console can show every name
    parser = _parser()
    arguments, rest = parser.parse_known_args(words)
    if rest and arguments.run is not _start:
        parser.error(f"unrecognised arguments: {' '.join(rest)}")
    arguments.rest = rest
    try:
        arguments.run(arguments)
    except (InputError, MissingExtraError) as error:
        print(f"hmo-course: {error}", file=sys.stderr)
        return 1
    except OSError as error:
        print(
            f"hmo-course: {error}. Check that the folder can be written to, and that the file is "
            "not open in another program.",
            file=sys.stderr,
        )
        return 1
    except KeyboardInterrupt:
        print("hmo-course: Stopped. Run the same command to carry on.", file=sys.stderr)
        return 130
    return 0
