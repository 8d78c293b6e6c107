"""What goes wrong with files."""

import os
from collections.abc import Iterable

FilePath = str | os.PathLike[str]

_LONGEST_QUOTE = 40
_LONGEST_LIST = 12


class FileError(Exception):
    """A file cannot be read or written. Readers and writers leave `path` to their caller."""

    def __init__(
        self, cause: str, remedy: str = "", *, path: FilePath = "", line: int | None = None
    ) -> None:
        super().__init__(cause)
        self.cause = cause
        self.remedy = remedy
        self.path = os.fspath(path)
        self.line = line

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.path, f"line {self.line}" if self.line else ""]))
        message = "; ".join(filter(None, [self.cause, self.remedy]))
        return printable(f"{place}: {message}" if place else message)


class NeedsOption(FileError):
    """An import option settles this. `option` names the field of `ImportOptions`."""

    def __init__(self, option: str, cause: str, remedy: str, *, line: int | None = None) -> None:
        super().__init__(cause, remedy, line=line)
        self.option = option


def printable(text: str) -> str:
    """One line that cannot steer a terminal."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else repr(char)[1:-1] for char in text)


def quoted(text: str) -> str:
    """The user's own text, cut to fit in a message."""
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…")


def listed(names: Iterable[str]) -> str:
    names = list(names)
    more = ", …" if len(names) > _LONGEST_LIST else ""
    return ", ".join(map(quoted, names[:_LONGEST_LIST])) + more


def reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
