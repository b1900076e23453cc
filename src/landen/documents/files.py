"""A document's files: their text, their size, and which of them it may include."""

import os

from landen.support import caps
from landen.support.encodings import marked_encoding
from landen.support.errors import InputError


class Files:
    """The files of one document. Together they may have `caps.DOCUMENT_BYTES`, repeats included."""

    def __init__(self, main: str) -> None:
        self._folder = os.path.dirname(main)
        self._tree = os.path.realpath(self._folder)
        self.opened: list[str] = []
        self._bytes = 0

    def text(self, path: str) -> str:
        """With each line ending as a line feed."""
        self.opened.append(path)
        caps.require(len(self.opened), caps.DOCUMENT_FILES, "the number of files read for one document")
        try:
            with open(path, "rb") as file:
                size = os.fstat(file.fileno()).st_size
                self._require_room(size)
                # A pipe or a device reports no size.
                data = file.read() if size else file.read(caps.DOCUMENT_BYTES + 1)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot be read: {getattr(error, 'strerror', error)}") from None
        self._require_room(len(data))
        self._bytes += len(data)
        return _decoded(data).replace("\r\n", "\n").replace("\r", "\n")

    def find(self, name: str, suffix: str, includer: str) -> str:
        """The path of an included file. Nothing outside the document's folder tree is opened."""
        if "\0" in name:
            raise InputError("is not the name of a file")
        names = [name] if name.endswith(suffix) else [name + suffix, name]
        folders = [self._folder, os.path.dirname(includer)]
        paths = [os.path.normpath(os.path.join(folder, name)) for folder in folders for name in names]
        inside = [path for path in paths if self._holds(path)]
        for path in inside:
            if os.path.isfile(path):
                return path
        if len(inside) < len(paths):
            raise InputError("is outside the document's folder, and is not read")
        raise InputError("is missing")

    def _holds(self, path: str) -> bool:
        return os.path.realpath(path).startswith(os.path.join(self._tree, ""))

    def _require_room(self, size: int) -> None:
        caps.require(self._bytes + size, caps.DOCUMENT_BYTES, "the size of the document in bytes")


def _decoded(data: bytes) -> str:
    encoding = marked_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        text = data.removeprefix(b"\xef\xbb\xbf").decode("latin-1")
    if "\0" in text:
        raise InputError("is not a text file")
    return text
