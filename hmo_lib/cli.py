"""The command `hmo-course`. Each subcommand imports what it needs only when it is run."""

import argparse
import io
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from .errors import InputError, MissingExtraError
from .teaching.files import course_root
from .teaching.workspace import copy_course


def _path(text: str) -> Path:
    return Path(text).expanduser().resolve()


def _start(arguments: argparse.Namespace) -> None:
    from .teaching.lab import launch, split_options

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
        launch(folder, options)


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
