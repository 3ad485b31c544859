"""The errors that a user can cause. Their text is written to be shown as it is."""


class BridgeRaterError(Exception):
    """Something the user can mend; the message says what and how."""


class InputError(BridgeRaterError, ValueError):
    """A file, a value or an edit that cannot be accepted."""

    def __init__(self, message: str, advice: str | None = None) -> None:
        super().__init__(message)
        self.advice = advice or message
        """The message without its file and key, to show beside a field."""


class NoDesignError(InputError):
    """No girder meets every constraint. The message names those that the nearest one misses."""


class OutputError(BridgeRaterError):
    """A file could not be written. Whatever stood at its path is unchanged."""
