"""What stops the kit."""


class KitError(Exception):
    """The kit cannot be made; the message gives the cause and the fix."""
