import pytest

import landen
from landen.documents.formulas import read_document


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Write a file in a scratch folder, which is the current one, and return its name."""
    monkeypatch.chdir(tmp_path)

    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    return write


@pytest.fixture
def read(write):
    def read(content, name="paper.tex", macros=()):
        return read_document(write(name, content), macros)

    return read


@pytest.fixture
def texts(read):
    """The formulas of a document, without their blanks."""

    def texts(*arguments):
        return ["".join(formula.text.split()) for formula in read(*arguments).formulas]

    return texts


@pytest.fixture
def findings(write):
    return lambda text: landen.check(write("paper.tex", text))
