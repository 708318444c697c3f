"""The widget that explorers derive from. It joins a model to one of the two hosts."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import ipywidgets

from ..plots.stills import building_book
from .live import lifetime, saved
from .live.host import LiveHost
from .live.still import still
from .model import jobs
from .model.controls import Control, Slider
from .model.frame import Frame
from .model.runner import Runner
from .model.state import Model, controls_of
from .static.page import page


class Explorer(ipywidgets.VBox):
    """A figure with controls, which works live in a notebook and with no kernel in the book.

    A subclass lists its controls as class attributes, and defines ``render``. That takes their
    values by name and returns a `Frame`, or yields a quick one and then better ones. Each control
    is a trait, so a script may set it or observe it. A subclass may also define ``export``, with
    the same parameters, to make only the result for a full-size download.

    Parameters
    ----------
    image, palette : optional
        For an explorer with those controls: a sample's name, a path or an array, and any palette.
    static : dict, optional
        From a control's name to the values that the built book offers for it.
    **values
        Where the other controls start.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> class Threshold(sq.Explorer):
    ...     image = sq.PictureChoice("camera", grey=True)
    ...     level = sq.Slider("Level", 0, 1, value=0.5)
    ...
    ...     def render(self, image, level):
    ...         white = image > level
    ...         caption = f"{white.mean():.0%} of the pixels are white."
    ...         return sq.Frame(pictures={"Cut": white}, caption=caption, alt="Black and white.")
    >>> explorer = Threshold()
    >>> explorer.level = 1
    >>> explorer.frame.caption
    '0% of the pixels are white.'
    """

    if TYPE_CHECKING:
        render: Callable[..., Frame | Iterator[Frame]]

    def __init_subclass__(cls, **kwargs: Any) -> None:
        super().__init_subclass__(**kwargs)
        for name, item in vars(cls).items():
            taken = hasattr(Explorer, name) or name in ("render", "export", "static")
            if taken and isinstance(item, Control):
                raise TypeError(f"A control cannot be called {name!r}: explorers use that name.")
        if sum(isinstance(c, Slider) and bool(c.jump) for c in controls_of(cls).values()) > 1:
            raise TypeError("Only one slider can have a jump button, as a frame has one optimum.")

    def __init__(
        self,
        image: Any = None,
        palette: Any = None,
        *,
        static: Mapping[str, Sequence[Any]] | None = None,
        **values: Any,
    ) -> None:
        self._host: LiveHost | None = None
        values |= {k: v for k, v in (("image", image), ("palette", palette)) if v is not None}
        model = Model.of(self)
        model.configure(values, static or {})
        self._runner = Runner(model)
        super().__init__()
        if not building_book():
            self._host = LiveHost(model, self._runner)
            self.children, self._own_layout = self._host.parts, self.layout
            self.add_class("sq-explorer").add_class("sq-live")

    @property
    def frame(self) -> Frame:
        """The finished frame for the present values. Reading it waits until that is ready."""
        return self._runner.frame()

    @property
    def result(self) -> Any:
        """The present picture, as a ``Quantized``. Reading it waits until that is ready."""
        return self.frame.result

    @property
    def values(self) -> dict[str, Any]:
        """What ``render`` is given at present, with the picture and the palette as arrays."""
        model = Model.of(self)
        return model.arguments(model.settings())

    def progress(self, fraction: float) -> None:
        """Report the fraction done, and give way if a control has moved.

        Pass ``progress=self.progress`` to slow functions in ``render``, to move the bar. The
        engine gives way even without it.
        """
        if job := jobs.current.get():
            job.progress(fraction)

    def open(self) -> None:
        """Connect to the browser, for as long as something holds or shows the explorer."""
        super().open()
        lifetime.loosen(self)

    def close(self) -> None:
        """Stop any work, and release the widgets and the remembered results."""
        host, self._host = getattr(self, "_host", None), None
        if host is not None:
            host.close()
            self._own_layout.close()
        super().close()

    def __repr__(self) -> str:
        return f"<{type(self).__name__}>"

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        if building_book():
            return {"text/plain": repr(self), "text/html": page(Model.of(self))}
        if self._host is None:
            return {"text/plain": repr(self)}
        lifetime.hold(self)
        data = {"text/plain": repr(self), saved.WIDGET: self.get_view_spec()}
        mark = saved.colab_mark(self._host.viewer)
        return (data, mark) if mark else data

    def _ipython_display_(self, **kwargs: Any) -> None:
        if self._host is None:
            raise NotImplementedError  # IPython then asks for the bundle
        lifetime.hold(self)
        mark = saved.colab_mark(self._host.viewer)
        saved.display_with_still(self, repr(self), still(self._host.frame), mark)
