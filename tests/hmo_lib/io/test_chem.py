"""MOL, SDF and SMILES, against RDKit's own reading and against known geometries."""

import random
import re
import sys

import numpy as np
import pytest
from rdkit import Chem
from rdkit.Chem import AllChem, rdDetermineBonds

import hmo_lib as hmo
from hmo_lib.io.read import parse_molecule
from tests import SAMPLES

NAMES = ["chloroacetate.mol", "chloroacetate.sdf", "chloroacetate-v3000.mol"]
MOL, SDF, V3000 = ((SAMPLES / name).read_text(encoding="utf-8") for name in NAMES)
CHANGES = {
    "none": str,
    "lower case": str.lower,
    "upper case": str.upper,
    "single spaces": lambda text: re.sub(" +", " ", text),
    "tabs": lambda text: re.sub(" +", "\t", text),
    "decimal commas": lambda text: text.replace(".", ","),
    "typographic minus": lambda text: text.replace("-", "−"),
    "exponents": lambda text: re.sub(r"\d\.\d{4,}", lambda m: f"{float(m[0]):.5E}", text),
    "no header": lambda text: text.split("\n", 3)[3],
    "longer header": lambda text: "\nfrom a friend\n" + text,
    "double spacing": lambda text: text.replace("\n", "\r\n\r\n"),
}


def read(text, **options):
    return parse_molecule(text.encode(), "a.mol", **options)


def embedded(smiles):
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
    AllChem.EmbedMolecule(mol, randomSeed=1, useRandomCoords=True)
    return mol


def perceive_bonds(molecule):
    """What RDKit makes of the coordinates, stereochemistry included."""
    atoms = zip(molecule.symbols, molecule.coordinates)
    rows = "".join(f"{s} {x:.6f} {y:.6f} {z:.6f}\n" for s, (x, y, z) in atoms)
    mol = Chem.MolFromXYZBlock(f"{len(molecule)}\n\n{rows}")
    rdDetermineBonds.DetermineBonds(mol, charge=molecule.charge)
    return mol


def smiles_of(molecule):
    return Chem.MolToSmiles(Chem.RemoveHs(perceive_bonds(molecule)))


@pytest.mark.parametrize("change", CHANGES)
@pytest.mark.parametrize("text", [MOL, SDF, V3000], ids=NAMES)
def test_files_give_what_rdkit_reads_from_the_clean_one(text, change):
    expected = Chem.MolFromMolBlock(MOL, removeHs=False)
    reading = read(CHANGES[change](text))
    assert reading.molecule.symbols == ("Cl", "C", "C", "O", "O", "H", "H")
    assert (reading.molecule.charge, reading.warnings) == (-1, [])
    np.testing.assert_allclose(reading.molecule.coordinates, expected.GetConformer().GetPositions())


def test_columns_that_touch_in_a_large_molecule():
    mol = embedded("C" * 40)
    molecule = read(Chem.MolToMolBlock(mol)).molecule
    assert (len(molecule), len(molecule.bonds())) == (122, 121)


def test_charges_and_radicals():
    in_atom_line = MOL.replace("M  CHG  1   5  -1\n", "").replace(
        "0.7131 O   0  0", "0.7131 O   0  5"
    )
    assert read(in_atom_line).molecule.charge == -1
    assert read(MOL, charge=0).molecule.charge == 0
    allyl = read(Chem.MolToMolBlock(embedded("C=C[CH2]")))
    assert (len(allyl.molecule), allyl.warnings) == (8, [])


@pytest.mark.parametrize(("text", "message"), [
    (MOL.replace("1.0432", "1.0x32"), "line 5: the y coordinate"),
    (V3000.replace("1.0432", "1.0x32"), "line 8: the y coordinate"),
    (MOL.replace("Cl ", "Ph "), "line 5: 'Ph' is not an element"),
    (MOL.replace("  7  6  0", "  8  6  0"), "line 12"),
    (MOL.replace("  7  6  0", "  6  6  0"), "line 11 should be a bond"),
    (MOL.replace("  7  6  0", "  7  5  0"), "line 17 is a bond too many"),
    (MOL.replace("  2  7  1", "  2  9  1"), "line 17 joins atoms 2 and 9"),
    (MOL.replace("  2  3  1", "  2  3  2"), "C2 has too many bonds"),
    (MOL.replace("  2  7  1", "  2  6  1"), "bond given twice"),
    (V3000.replace("COUNTS 7", "COUNTS -1"), "line 6 should give the counts"),
    (MOL[:300], "cut off"), ("hello", "cut off"), (SDF + SDF[:300], "2 frames"),
])  # fmt: skip
def test_damaged_files(text, message):
    with pytest.raises(hmo.InputError, match=message):
        read(text)


@pytest.mark.parametrize("clean", [SDF, V3000], ids=["V2000", "V3000"])
def test_random_damage_never_raises_anything_else(clean):
    rng, refused = random.Random(2), 0
    for _ in range(500):
        text = list(clean)
        text[rng.randrange(len(text))] = rng.choice(["", *"\n ,x-.07é"])
        try:
            assert len(read("".join(text)).molecule) >= 7
        except hmo.InputError:
            refused += 1
    assert refused > 100


def test_several_records():
    text = SDF + Chem.MolToMolBlock(embedded("O")) + "$$$$\n"
    with pytest.raises(hmo.InputError, match="2 frames"):
        read(text)
    assert read(text, frame=1).molecule.symbols == ("O", "H", "H")


@pytest.mark.parametrize("hydrogens", [False, True])
@pytest.mark.parametrize("smiles", ["C[C@H](N)C(=O)O", "C1CCCCC1", "c1ccccc1", "C/C=C\\C"])
def test_a_drawing_is_rebuilt_with_a_warning(smiles, hydrogens):
    mol = Chem.MolFromSmiles(smiles)
    mol = Chem.AddHs(mol) if hydrogens else mol
    AllChem.Compute2DCoords(mol)
    reading = read(Chem.MolToMolBlock(mol))
    assert len(reading.warnings) == 1 and "2D drawing" in reading.warnings[0]
    assert smiles_of(reading.molecule) == Chem.CanonSmiles(smiles)


def test_a_flat_molecule_keeps_its_own_geometry():
    benzene = hmo.molecules.benzene()
    mol = perceive_bonds(benzene)
    mol.GetConformer().Set3D(False)
    reading = read(Chem.MolToMolBlock(mol))
    assert reading.warnings == []
    np.testing.assert_allclose(reading.molecule.coordinates, benzene.coordinates, atol=1e-4)


def test_missing_hydrogens_are_added_with_a_warning():
    reading = read(Chem.MolToMolBlock(Chem.RemoveHs(embedded("CC(C)CO"))))
    assert "10 were added" in reading.warnings[0]
    assert smiles_of(reading.molecule) == "CC(C)CO"


@pytest.mark.parametrize(
    "smiles",
    ["C[C@H](N)O", "C[C@@H](N)O", "F/C=C/F", "F/C=C\\F", "c1ccsc1", "[NH4+]", "CC(=O)[O-]"],
)
def test_smiles_come_back_from_the_geometry(smiles):
    assert smiles_of(hmo.Molecule.from_smiles(smiles)) == Chem.CanonSmiles(smiles)


@pytest.mark.parametrize(("smiles", "length"), [
    ("c1ccccc1", 1.40), ("C=O", 1.21), ("N#N", 1.10), ("O=C=O", 1.16), ("FF", 1.41),
    ("C=C[CH2]", 1.39), ("C=C[CH2+]", 1.38), ("C=C[CH2-]", 1.39), ("[cH-]1cccc1", 1.41),
    ("[cH+]1cc1", 1.36), ("[O-][O+]=O", 1.27), ("[O-]C(=O)[O-]", 1.28),
])  # fmt: skip
def test_symmetric_flat_molecules_come_out_so(smiles, length):
    molecule = hmo.Molecule.from_smiles(smiles)
    bonds = [molecule.distances[b] for b in molecule.bonds() if molecule.symbols[b[1]] != "H"]
    assert np.ptp(bonds) < 1e-4 and bonds[0] == pytest.approx(length, abs=0.08)
    assert np.abs(molecule.coordinates[:, 2]).max() < 1e-3
    assert molecule.charge == Chem.GetFormalCharge(Chem.MolFromSmiles(smiles))


@pytest.mark.parametrize("smiles", ["[c+]1ccccc1", "[CH2]C(=C)[CH2]", "[He]", "[H][H]", "[H]OC"])
def test_odd_structures_keep_the_order_of_their_atoms(smiles):
    written = [a.GetSymbol() for a in Chem.MolFromSmiles(smiles, sanitize=False).GetAtoms()]
    assert list(hmo.Molecule.from_smiles(smiles).symbols[: len(written)]) == written


def test_one_seed_gives_one_structure_and_a_rigid_molecule_has_only_one():
    first, second = (hmo.Molecule.from_smiles("CCCCO", seed=0) for _ in range(2))
    np.testing.assert_array_equal(first.coordinates, second.coordinates)
    first, second = (hmo.Molecule.from_smiles("[nH]1cccc1", seed=seed) for seed in (1, 2))
    np.testing.assert_allclose(first.coordinates, second.coordinates, atol=1e-5)


@pytest.mark.parametrize(("smiles", "message"), [
    ("", "Give a SMILES"), (None, "Give a SMILES"), ("C C", "character 2"), ("CC–", "character 3"),
    ("benzene", "a name"), ("CH4", "a formula"), ("c1ccc", "ring 1"), ("CC(C", "brackets"),
    ("n1cccc1", r"\[nH\]"), ("cC", "capital"), ("CN(C)(C)C", "N2 has too many"), ("C==C", "valid"),
    ("*C", "placeholder"), ("[Na+].[Cl-]", "2 separate"), ("FS(F)(F)(F)(F)F", "6 neighbours"),
    ("C" * 200, "602 atoms"), ("C~O", "C1–O2 is not single"),
    pytest.param("C:[CH2+]", "Lewis structure", marks=pytest.mark.skipif(
        Chem.MolFromSmiles("C:[CH2+]") is not None, reason="this RDKit reads ethylene's cation")),
])  # fmt: skip
def test_bad_smiles(smiles, message, capfd):
    with pytest.raises(hmo.InputError, match=message):
        hmo.Molecule.from_smiles(smiles)
    assert capfd.readouterr().err == ""


def test_without_rdkit_xyz_is_read_and_the_rest_says_how_to_get_it(monkeypatch):
    for name in [name for name in sys.modules if name.startswith("rdkit")]:
        monkeypatch.setitem(sys.modules, name, None)
    assert len(hmo.read_molecule(SAMPLES / "same/clean.xyz")) == 4
    with pytest.raises(hmo.MissingExtraError, match=r"pip install.*\[chem\]"):
        hmo.read_molecule(SAMPLES / NAMES[0])
    with pytest.raises(hmo.MissingExtraError, match=r"\[chem\]"):
        hmo.Molecule.from_smiles("C")
