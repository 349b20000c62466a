import pytest

from recognizer.formats.files import read_contents


@pytest.fixture
def contents(tmp_path):
    """What a file of this text, or of these bytes, holds."""

    def read(data, **how):
        (tmp_path / "file").write_bytes(data if isinstance(data, bytes) else data.encode())
        return read_contents(tmp_path / "file", **how)

    return read
