"""The numbers that options take. Each has a limit, which the help states."""

import math
import re
from typing import Any

import click

from ..io.picture_size_limit import MAX_PIXELS

AUTO = "auto"

# These cost neither time nor memory, so the library has no limit for them to share.
MAX_ALPHA = 10**6
MAX_SEED = 10**160
"""Above any 512-bit hash."""


def briefly(limit: int) -> str:
    """Write a power of ten as one."""
    power = len(str(limit)) - 1
    return f"10^{power}" if limit == 10**power else f"{limit:,}"


class Count(click.ParamType):
    """A whole number between two bounds."""

    name = "integer"

    def __init__(self, least: int, most: int) -> None:
        self.least, self.most = least, most
        self.span = f"{least} to {briefly(most)}"

    def convert(self, value: Any, param: Any, ctx: Any) -> int:
        number = click.IntRange(min=self.least).convert(value, param, ctx)
        if number > self.most:
            self.fail(f"the limit is {briefly(self.most)}. Give a smaller number.")
        return number


class Amount(click.ParamType):
    """A number from zero up, or "auto". With no limit, it may be infinite."""

    name = "number|auto"

    def __init__(self, most: int | None = None) -> None:
        self.most = most
        self.span = f"0 to {briefly(most) if most else 'inf'}"

    def convert(self, value: Any, param: Any, ctx: Any) -> float | str:
        if str(value).lower() == AUTO:
            return AUTO
        number = _number(value)
        if not number >= 0:
            self.fail(f"{value!r} is neither 'auto' nor a number from 0 up, such as 0.5.")
        if self.most and number > self.most:
            self.fail(f"the limit is {briefly(self.most)}. Give a smaller number.")
        return number


class Share(click.ParamType):
    """A number from 0 to 1."""

    name = "number"
    span = "0 to 1"

    def convert(self, value: Any, param: Any, ctx: Any) -> float:
        if not 0 <= (number := _number(value)) <= 1:
            self.fail(f"{value!r} is not a number from 0 to 1, such as 0.5.")
        return number


class Size(click.ParamType):
    """A width and a height in pixels."""

    name = "size"
    span = f"up to {MAX_PIXELS // 10**6} megapixels"

    def convert(self, value: Any, param: Any, ctx: Any) -> tuple[int, int]:
        found = re.fullmatch(r"\s*(\d{1,99})\s*[xX×]\s*(\d{1,99})\s*", value)
        width, height = map(int, found.groups()) if found else (0, 0)
        if width * height == 0:
            self.fail(f"{value!r} is not a width and a height in pixels, such as 800x480.")
        if width * height > MAX_PIXELS:
            self.fail(f"the limit is {MAX_PIXELS // 10**6} megapixels. Give a smaller size.")
        return width, height


def _number(value: Any) -> float:
    try:
        return float(value)
    except ValueError:
        return math.nan


class NumberOption(click.Option):
    """An option whose help states the bounds of its type."""

    def get_help_extra(self, ctx: click.Context) -> Any:
        extra = super().get_help_extra(ctx)
        if isinstance(self.type, Count | Amount | Share | Size):
            extra["range"] = self.type.span
        return extra
