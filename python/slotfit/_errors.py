"""What can go wrong. A search that finds no schedule is a result, not an error."""


class Error(Exception):
    """The base of slotfit's errors. `line` and `column` count from 1, or are None."""

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message)
        self.line = line
        self.column = column


class UsageError(Error, ValueError):
    """A bad option or argument, or a method that does not apply."""


class InputError(Error, ValueError):
    """A table is missing, malformed or past a limit."""


class RejectedError(Error, ValueError):
    """A witness or schedule is well formed but does not prove its claim."""


class InternalError(Error):
    """A result failed its own check and was withheld."""


class InputWarning(UserWarning):
    """A table was read, but holds something that may be a slip."""
