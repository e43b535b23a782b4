"""Write the stored STO-3G integrals afresh: python -m hmo_lib.open_shell.regenerate FOLDER"""

import argparse
from pathlib import Path

import numpy as np

from ..errors import MissingExtraError
from .ab_initio import ab_initio_model, xylylene_geometry
from .xylylenes import DATA, ISOMERS


def regenerate(folder: Path) -> None:
    """One file for each isomer, with integrals only: no orbital and no gap is stored."""
    for isomer in ISOMERS:
        model = ab_initio_model(xylylene_geometry(isomer))
        folder.mkdir(parents=True, exist_ok=True)
        eri = model.eri.round(12)  # equal integrals then have equal bytes, and compress well
        path = folder / f"{isomer}.npz"
        np.savez_compressed(path, S=model.S, h=model.h, eri=eri, core_energy=model.core_energy)


if __name__ == "__main__":
    parser = argparse.ArgumentParser("python -m hmo_lib.open_shell.regenerate")
    parser.add_argument("folder", type=Path, help=f"where to write; the course reads {DATA}")
    try:
        regenerate(parser.parse_args().folder)
    except (MissingExtraError, OSError) as error:
        parser.exit(1, f"{error}\n")
