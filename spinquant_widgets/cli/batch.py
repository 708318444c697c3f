"""The work of ``quantize``, once its options are settled: read, choose colours, place, write."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from .. import engine
from ..engine.validation import Floats, Mask
from ..io.notices import ImageNotice
from ..io.rendering import Picture
from .methods import LOW_GRAIN, Recipe
from .mosaic import mosaic
from .outputs import write_palette, write_picture
from .streams import Place, identity, is_pipe
from .terminal import FAILURES, report_failure, say, showing_notices, wants_bar


@dataclass
class Batch:
    """Pictures that are treated alike. One that fails gets a line, and the others go on."""

    jobs: list[tuple[Place, Place]]
    """Each picture, and where its result goes."""
    read: Callable[[Place], Picture]
    guard: Callable[[Place], None]
    recipe: Recipe
    palette: Floats | int
    """The colours, or how many to learn."""
    fit_tones: bool
    format: str
    quiet: bool
    failed: set[Place] = field(default_factory=set, init=False)
    _seen: dict[Place, Picture | None] = field(default_factory=dict, init=False)
    """What has been read once. Only a pipe's picture is kept, as it cannot be read again."""

    def share_palette(self) -> None:
        """Learn one palette from all the pictures that can be read."""
        clear = False

        def readable() -> Iterator[Picture]:
            nonlocal clear
            for source in dict(self.jobs):
                with self._attempt(source):
                    picture = self.read(source)
                    self._seen[source] = picture if is_pipe(source) else None
                if source in self._seen:
                    clear |= picture.opaque is not None
                    yield picture

        if sample := mosaic(readable(), len(self.jobs)):
            self.palette = self._learn(*sample, clear=clear).palette

    def run(self, palette_file: Place | None) -> None:
        """Make and write every picture, and then the palette."""
        written: dict[object, Place] = {}
        unreadable, palette = set(self.failed), None
        for number, (source, target) in enumerate(self.jobs, start=1):
            if source in unreadable:
                continue
            with self._attempt(source):
                self.guard(target)
                if earlier := written.get(identity(target)):
                    raise ValueError(
                        f"{target} has just been made from {earlier}. Rename one of them."
                    )
                picture = self._read(source)
                result, words = self._make(picture)
                write_picture(result, target, self.format, picture.dpi)
                written[identity(target)], palette = source, result.palette
                if not self.quiet:
                    say(f"[{number}/{len(self.jobs)}] {source} -> {target} ({words})")
        if palette_file and palette is not None:
            with self._attempt(palette_file):
                write_palette(palette, palette_file)

    @contextmanager
    def _attempt(self, place: Place) -> Iterator[None]:
        try:
            with showing_notices():
                yield
        except FAILURES as error:
            report_failure(place, error)
            self.failed.add(place)

    @property
    def _bar(self) -> bool:
        return wants_bar() and not self.quiet

    def _read(self, source: Place) -> Picture:
        with warnings.catch_warnings():
            if source in self._seen:
                warnings.simplefilter("ignore", ImageNotice)
            return self._seen.get(source) or self.read(source)

    def _make(self, picture: Picture) -> tuple[engine.Quantized, str]:
        (image, opaque, _), palette, recipe = picture, self.palette, self.recipe
        aim, words = image, ""
        if isinstance(palette, int):
            learned = self._learn(image, opaque, clear=opaque is not None)
            palette, words = learned.palette, f", palette of {len(learned.palette)}"
            if recipe.method == LOW_GRAIN and opaque is None:
                return learned, LOW_GRAIN + words
        elif self.fit_tones:
            aim = engine.fit_tones(image, palette, space=recipe.space)
            words = "" if aim is image else ", tones fitted"
        result, method = recipe.run(aim, palette, opaque, self._bar)
        return result, method + words

    def _learn(self, image: Floats, opaque: Mask | None, clear: bool) -> engine.Quantized:
        """A clear entry counts as one of the colours."""
        return engine.optimize_palette(
            image,
            int(self.palette) - clear,
            rng=self.recipe.seed or 0,
            space=self.recipe.space,
            opaque=opaque,
            progress=self._bar,
        )
