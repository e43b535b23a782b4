"""Orbitals that turn with the mouse, through K3D; without it, a picture with a slider to turn."""

from base64 import b64encode
from html import escape
from io import BytesIO
from types import ModuleType
from typing import Any

import ipywidgets as widgets
import numpy as np
from PIL import Image

from ..eht import ExtendedHuckel, Molecule, extended_huckel, molecules
from ..errors import MissingExtraError, optional_import
from ..orbitals import Array
from ..plots import space
from ..plots.style import GREY, NEGATIVE, POSITIVE, Picture
from .slider import choice, slider

_FIELD_OF_VIEW = 25  # degrees; a narrow one keeps near lobes from looking larger than far ones


def _packed(colour: str) -> int:
    return int(colour[1:], 16)


def small_png(figure: Picture) -> bytes:
    """The picture in 128 colours, which takes a third of the space in a notebook."""
    png = BytesIO()
    Image.open(BytesIO(figure._repr_png_())).convert("RGB").quantize(128, 2).save(png, "png")
    return png.getvalue()


class Scene:
    """The K3D plot. Its objects are made once and refilled, so the view stays as it was turned."""

    def __init__(self, k3d: ModuleType) -> None:
        self.plot = k3d.plot(
            height=420, grid_visible=False, menu_visibility=False, camera_auto_fit=False,
            camera_fov=_FIELD_OF_VIEW, axes_helper=0.7, camera_rotate_speed=2.5,
        )  # fmt: skip
        self.plot.layout.width, self.plot.layout.max_width = "640px", "100%"
        points, triangle = np.eye(3, dtype=np.float32), np.array([[0, 1, 2]], dtype=np.uint32)
        smooth = {"flat_shading": False, "opacity": 0.72}
        self.lobes = [
            k3d.mesh(points, triangle, color=_packed(POSITIVE["edgecolor"]), **smooth),
            k3d.mesh(points, triangle, color=_packed(NEGATIVE["facecolor"]), **smooth),
        ]
        segments = {"indices_type": "segment", "indices": triangle[:, :2]}
        orange = _packed(NEGATIVE["edgecolor"])
        self.net = k3d.lines(points, color=orange, shader="simple", **segments)
        self.bonds = k3d.lines(points, color=_packed(GREY), shader="mesh", width=0.05, **segments)
        self.atoms = k3d.points(points, point_size=0.34, shader="mesh")
        self.names = k3d.text([""], [0, 0, 0], color=0, size=0.9, is_html=True, label_box=False)
        for part in (self.atoms, self.bonds, *self.lobes, self.net, self.names):
            self.plot += part

    @staticmethod
    def _fill(part: Any, points: Array, indices: Array) -> None:
        with part.hold_sync():
            part.visible = len(indices) > 0
            if part.visible:
                part.vertices = points.astype(np.float32)
                part.indices = indices.astype(part.indices.dtype)

    def show_molecule(self, molecule: Molecule) -> None:
        xyz, named = molecule.coordinates, space.named_atoms(molecule)
        colours = [space.ATOM_COLOURS.get(s, space.OTHER_ATOMS) for s in molecule.symbols]
        with self.atoms.hold_sync():
            self.atoms.colors = []  # K3D wants as many colours as points at every moment
            self.atoms.positions = xyz.astype(np.float32)
            self.atoms.colors = np.array([_packed(c) for c in colours], dtype=np.uint32)
        self._fill(self.bonds, xyz, np.array(molecule.bonds()))
        with self.names.hold_sync():
            self.names.visible = bool(named)
            if named:
                self.names.text = [escape(molecule.labels[i]) for i in named]
                self.names.position = xyz[named].astype(np.float32).ravel()
        centre = xyz.mean(axis=0)
        radius = np.linalg.norm(xyz - centre, axis=1).max()
        _, up, towards = space.viewpoint(molecule)
        distance = (0.8 * radius + 1.7) / np.tan(np.radians(_FIELD_OF_VIEW / 2))
        self.plot.camera = np.concatenate([centre + distance * towards, centre, up]).tolist()

    def show_lobes(self, lobes: list[space.Mesh]) -> None:
        for part, (points, faces) in zip(self.lobes, lobes):
            self._fill(part, points, faces[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3))
        points, faces = lobes[1]
        edges = faces[:, [0, 1, 1, 2, 2, 3, 3, 0]].reshape(-1, 2)
        self._fill(self.net, points, edges[edges[:, 0] < edges[:, 1]])


class OrbitalViewer(widgets.VBox):
    """A choice of orbital and isovalue above the surfaces. `scene` is None without K3D."""

    def __init__(self, eh: ExtendedHuckel, orbital: int | None = None) -> None:
        space.checked_orbital(eh, orbital)
        self.orbital = choice("orbital", [])
        self.isovalue = slider("isovalue / a.u.", 0.06, 0.02, 0.20, 0.01)
        self.turn = slider("turn / degrees", 0, -180, 180, 15)
        self.readout = widgets.HTML()
        self.image = widgets.Image(format="png", width=640, height=420)
        self.scene: Scene | None
        try:
            self.scene = Scene(optional_import("k3d", "chem", "Turning orbitals with the mouse"))
            controls, view = [self.orbital, self.isovalue], self.scene.plot
            hint = "Drag to turn, scroll to zoom. Positive lobes are blue; negative ones netted."
        except MissingExtraError as error:
            self.scene, view = None, self.image
            controls = [self.orbital, self.isovalue, self.turn]
            hint = f"{error} Then start JupyterLab again."
        reset = widgets.Button(description="Reset", icon="undo", layout={"width": "90px"})
        reset.on_click(lambda _: self.reset())
        panel = widgets.HBox([widgets.VBox(controls), reset])
        super().__init__([panel, self.readout, view, widgets.HTML(f"<i>{escape(hint)}</i>")])
        self.add_class("hmo-viewer")
        self.show(eh, orbital)
        for control in controls:
            control.observe(lambda _: self.refresh(), "value")
        self.isovalue.continuous_update = self.turn.continuous_update = self.scene is not None

    def show(self, eh: ExtendedHuckel, orbital: int | None = None) -> None:
        """Change to another molecule."""
        self._paused = True
        self.eh, self._start, self._sampled = eh, space.checked_orbital(eh, orbital), -1
        highest_first = reversed(range(len(eh.energies)))
        self.orbital.options = [(space.describe(eh, i), i) for i in highest_first]
        self.reset()

    def reset(self) -> None:
        self._paused = True
        self.orbital.value, self.isovalue.value, self.turn.value = self._start, 0.06, 0
        self._paused = False
        if self.scene:
            self.scene.show_molecule(self.eh.molecule)
        self.refresh()

    def refresh(self) -> None:
        if self._paused:
            return
        orbital, level = self.orbital.value, self.isovalue.value
        if orbital != self._sampled:
            self._axes, self._values = space.sample(self.eh, orbital)
            self._sampled = orbital
        self.lobes = [space.surface(self._axes, sign * self._values, level) for sign in (1, -1)]
        self.caption = space.caption(self.eh, orbital, level)
        density = self._values**2
        share = density[density > level**2].sum() / density.sum()
        self.readout.value = (
            f"The surfaces enclose about <b>{share:.0%}</b> of an electron in this orbital."
            if share
            else "The orbital is nowhere this large. <b>Lower the isovalue.</b>"
        )
        if self.scene:
            self.scene.show_lobes(self.lobes)
        else:
            self.image.value = self.png()

    def png(self) -> bytes:
        """A still picture of the chosen surfaces."""
        molecule = self.eh.molecule
        return small_png(space.draw_lobes(molecule, self.lobes, self.caption, self.turn.value))

    def __repr__(self) -> str:
        return f"<Orbital in 3D: {self.caption}>"

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        """The live widget, and a plain picture for a reader who has no kernel."""
        picture = b64encode(self.image.value or self.png()).decode("ascii")
        bundle = super()._repr_mimebundle_(**options)
        return {**bundle, "text/plain": repr(self), "image/png": picture}


def orbital_3d(eh: ExtendedHuckel | None = None, orbital: int | None = None) -> OrbitalViewer:
    """The orbitals of `eh` (formaldehyde's, unless told), starting at `orbital` or the HOMO."""
    return OrbitalViewer(extended_huckel(molecules.formaldehyde()) if eh is None else eh, orbital)
