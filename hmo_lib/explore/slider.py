"""The one mechanism behind every slider.

An explorer is a figure, some controls and a `draw` function. What is on the figure at the start
is rendered once and kept as a background. At each move, `draw` adds the moving artists to the
axes; they are painted over the background and then taken away again.
"""

import asyncio
import re
from base64 import b64encode
from collections.abc import Callable, Iterable
from html import escape
from typing import Any, cast

import ipywidgets as widgets
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.transforms import Bbox
from numpy.typing import ArrayLike

from ..plots.style import GREY, INK, Picture, add_line
from . import png
from .album import Album
from .lettering import QuickLettering

try:
    from .film import Film
except ImportError:  # JupyterLite has no anywidget, and gets a whole PNG for every move
    Film = None  # type: ignore[assignment, misc]

_READOUT_HEIGHT = 0.42  # inches kept free above the axes
_REST = 0.3  # seconds without a move, after which a drag has come to rest
_UNSEEN = (  # the picture in words, for a screen reader
    '<p aria-live="polite" style="position: absolute; height: 1px; margin: 0; overflow: hidden;'
    ' clip-path: inset(50%)">{}</p>'
)


def _look() -> dict[str, Any]:
    return {
        "style": {"description_width": "12.5em"},
        "layout": widgets.Layout(width="auto", max_width="43em"),
    }


def slider(label: str, value: float, low: float, high: float, step: float) -> widgets.ValueWidget:
    """A slider whose label names the unit. With an integer step it gives integers."""
    span = {"description": label, "value": value, "min": low, "max": high, "step": step}
    if isinstance(step, int):
        return widgets.IntSlider(**span, **_look())
    decimals = len(f"{step:g}".partition(".")[2])
    return widgets.FloatSlider(**span, readout_format=f".{decimals}f", **_look())


def choice(label: str, options: Iterable[Any], value: Any = None) -> widgets.ValueWidget:
    """A drop-down list of values, or of (name, value) pairs. It starts at `value` or the first."""
    start = {} if value is None else {"value": value}
    return widgets.Dropdown(description=label, options=list(options), **start, **_look())


def draw_cursor(ax: Axes, x: float, heights: ArrayLike) -> None:
    """Mark the slider's place on curves that stand still."""
    y = np.atleast_1d(heights)
    add_line(ax, [x, x], [0, 1], color=GREY, linewidth=1, transform=ax.get_xaxis_transform())
    add_line(ax, np.full(len(y), x), y, marker="o", linestyle="", color=INK, markersize=7)


def _panel(controls: list[Any], reset: widgets.Button) -> widgets.HBox:
    """At most two rows, so that the controls and the picture fit on a laptop's screen.

    In a narrow window they wrap: a slider whose track has no width would give NaN.
    """
    columns = (len(controls) + 1) // 2
    if columns > 1:  # leave the room to the sliders' tracks
        for control in controls:
            control.style.description_width = "auto"
    least, most = ("27em", "50em") if columns == 1 else ("22em", "74em")
    column = f"minmax(max({least}, {100 // (columns + 1) + 1}%), 1fr)"
    rule = {"grid_template_columns": f"repeat(auto-fit, {column})", "grid_gap": "0 1.5em"}
    grid = widgets.GridBox(controls, layout={"flex": f"1 1 {least}", **rule})
    return widgets.HBox([grid, reset], layout={"max_width": most, "flex_flow": "row wrap"})


class Explorer(widgets.VBox):
    """Controls above a picture that follows them.

    `draw` gets each control's value under the control's keyword, adds artists to the axes, and
    returns one line of text to stand above them. The axes keep the limits that they start with.
    """

    def __init__(self, figure: Picture, draw: Callable[..., str], **controls: Any) -> None:
        self.figure, self.draw, self.controls = figure, draw, controls
        self.readout = ""
        self._start = self.values
        self._paused = self._due = False
        self._resting: asyncio.TimerHandle | None = None
        canvas = cast(FigureCanvasAgg, figure.canvas)
        width, height = canvas.get_width_height()

        strip = _READOUT_HEIGHT / figure.get_figheight()
        figure.set_layout_engine("constrained", h_pad=0.08, w_pad=0.08, rect=(0, 0, 1, 1 - strip))
        self._line = figure.text(0.5, 1 - strip / 2, "", ha="center", va="center", color=INK)
        self._line.set_fontsize(13)
        canvas.draw()
        figure.set_layout_engine("none")
        self._background = canvas.copy_from_bbox(Bbox.from_bounds(0, 0, width, height))
        self._album = Album(np.asarray(self._background))
        self._renderer = QuickLettering(width, height, figure.dpi)
        self._still = {artist for ax in figure.axes for artist in ax.get_children()}
        for ax in figure.axes:
            ax.set_autoscale_on(False)

        # A fixed shape keeps the page from jumping while the browser decodes the next picture.
        shape = widgets.Layout(width=f"{width}px", max_width="100%", margin="0")
        self.image = widgets.Image(format="png", width=width, height=height, layout=shape)
        self._film = Film() if Film is not None else None
        screen = widgets.Box([*filter(None, [self.image, self._film])], layout=shape)
        screen.add_class("hmo-screen")
        reset = widgets.Button(description="Reset", icon="undo", layout={"flex": "0 0 7em"})
        reset.on_click(lambda _: self.reset())
        panel = _panel(list(controls.values()), reset)
        self.caption = widgets.HTML(layout={"height": "0", "margin": "0"})
        super().__init__([panel, screen, self.caption])
        self.add_class("hmo-explorer")
        for control in controls.values():
            control.observe(self._moved, "value")
        self.refresh()

    @property
    def values(self) -> dict[str, Any]:
        return {name: control.value for name, control in self.controls.items()}

    def move(self, **values: Any) -> None:
        """Set several controls from code, and redraw once."""
        self._paused = True
        try:
            for name, value in values.items():
                self.controls[name].value = value
        finally:
            self._paused = False
        self.refresh()

    def reset(self) -> None:
        self.move(**self._start)

    def _moved(self, change: Any) -> None:
        """The browser holds back its next value until we return. So return first, and then draw."""
        if not getattr(change.owner, "_property_lock", None):  # set from code, not by the browser
            self.refresh()
        elif not self._due:
            try:
                asyncio.get_running_loop().call_later(0.001, self._follow)
                self._due = True
            except RuntimeError:  # no event loop here
                self.refresh()

    def _follow(self) -> None:
        """One picture of a drag. Its PNG and its words can wait until the handle rests."""
        self._due = False
        if not (self._film and self._film.ready):
            return self.refresh()
        place = repr([getattr(c, "index", c.value) for c in self.controls.values()])
        if place in self._album.pages:
            self._pixels, self.readout = self._album.recall(place)
        else:
            self._paint()
            self._album.keep(place, self._pixels, self.readout)
        self._film.show(self._pixels)
        if self._resting:
            self._resting.cancel()
        self._resting = asyncio.get_running_loop().call_later(_REST, self._settle)

    def refresh(self) -> None:
        if not self._paused:
            self._paint()
            self._settle()

    def _settle(self) -> None:
        self._album.pages.clear()
        if self._film:
            self._film.stop(self._pixels)
        self.image.value = png.encode(self._pixels)
        self.caption.value = _UNSEEN.format(escape(f"{self.figure.description}. {self.readout}"))

    def _paint(self) -> None:
        self._renderer.restore_region(self._background)
        try:
            self.readout = self.draw(**self.values)
            self._line.set_text(re.sub(r"(?<!\w)-(?=\d)", "−", self.readout))
            for artist in [*sorted(self._moving(), key=lambda a: a.get_zorder()), self._line]:
                artist.draw(self._renderer)
        finally:
            for artist in self._moving():
                artist.remove()
            for ax in self.figure.axes:
                ax.containers.clear()
                ax.set_prop_cycle(None)
        self._pixels = np.array(self._renderer.buffer_rgba())

    def _moving(self) -> list[Any]:
        return [a for ax in self.figure.axes for a in ax.get_children() if a not in self._still]

    def __repr__(self) -> str:
        return f"<Explorer: {self.figure.description}. {self.readout}>"

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        """The live widget, and a plain picture for a reader who has no kernel."""
        picture = b64encode(self.image.value).decode("ascii")
        bundle = super()._repr_mimebundle_(**options)
        return {**bundle, "text/plain": repr(self), "image/png": picture}
