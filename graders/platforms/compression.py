"""Reading through gzip, bzip2 or xz, from start to end and in bounded memory."""

import gzip
import io
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

from reference.errors import InputError

_CHUNK = 2**20
_MAX_XZ_MEMORY = 128 * 2**20
"""xz -9 needs 65 MiB. A file can ask for 4 GiB."""


class Unpacker:
    """The content of a file. Its first bytes, and not its name, say how it is compressed."""

    def __init__(self, source: IO[bytes]) -> None:
        source.seek(0)
        start = source.read(10)
        source.seek(0)
        self._stream: IO[bytes] | io.BufferedIOBase = source
        if start.startswith(b"\x1f\x8b"):
            self._stream = gzip.GzipFile(fileobj=source, mode="rb")
        elif start.startswith(b"BZh") and start[4:] in (b"1AY&SY", b"\x17rE8P\x90"):
            import bz2  # Some builds of Python lack this module, and lzma.

            self._stream = bz2.BZ2File(source)
        elif start.startswith(b"\xfd7zXZ\0"):
            self._stream = io.BufferedReader(_XzReader(source))
        self.compressed = self._stream is not source
        self.position = 0

    def read(self, size: int) -> bytes:
        """Fewer bytes than `size` only at the end."""
        data = self._stream.read(size)
        self.position += len(data)
        return data

    def read_exactly(self, size: int) -> bytes:
        if len(data := self.read(size)) < size:
            raise EOFError
        return data

    def skip_to(self, position: int) -> None:
        """Go forwards to the position, or to the end if that comes first."""
        if not self.compressed:
            self._stream.seek(min(position, self._stream.seek(0, io.SEEK_END)))
            self.position = self._stream.tell()
        while self.position < position and self.read(min(position - self.position, _CHUNK)):
            pass


class _XzReader(io.RawIOBase):
    """`lzma.LZMAFile` has no limit on memory."""

    def __init__(self, source: IO[bytes]) -> None:
        self._source = source
        self._decoder: Any = None

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        import lzma

        data = b""
        while not data:
            packed = b""
            if self._decoder is None or self._decoder.eof:  # Another stream may follow.
                rest = self._decoder.unused_data if self._decoder else b""
                if not (packed := (rest + self._source.read(2**16)).lstrip(b"\0")):
                    return 0
                self._decoder = lzma.LZMADecompressor(memlimit=_MAX_XZ_MEMORY)
            elif self._decoder.needs_input and not (packed := self._source.read(2**16)):
                raise EOFError
            try:
                data = self._decoder.decompress(packed, len(buffer))
            except lzma.LZMAError as error:
                raise OSError(str(error)) from None
        buffer[: len(data)] = data
        return len(data)


@contextmanager
def reporting_damage(name: str) -> Iterator[None]:
    try:
        yield
    except InputError:  # It is a ValueError too.
        raise
    except (OSError, EOFError, ValueError, OverflowError, zlib.error):
        message = f"{name} is damaged, or is not a zip or a tar archive. Make or fetch it again."
        raise InputError(message) from None
    except ImportError as error:
        cure = "Use a zip or a .tar.gz."
        raise InputError(f"{name} needs {error.name}, which this Python lacks. {cure}") from None
