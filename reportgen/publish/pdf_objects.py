"""The PDF's objects, turned into bytes once.

pydyf would do so twice, for the file and for its identifier, and both times at zlib's slowest level.
"""

import zlib
from typing import Any

import pydyf  # type: ignore[import-untyped]


class _Written(pydyf.Object):  # type: ignore[misc]
    data, compressible = b"", False  # in place of pydyf's properties

    def __init__(self, item: Any) -> None:
        super().__init__()
        self.number, self.data, self.compressible = item.number, item.data, item.compressible


def write_objects(pdf: Any) -> None:
    """Nothing can be changed afterwards."""
    for number, item in enumerate(pdf.objects):
        if isinstance(item, pydyf.Stream) and item.compress:
            _compress(item)
        if item.free != "f":
            pdf.objects[number] = _Written(item)


def _compress(stream: Any) -> None:
    stream.compress = False
    content = pydyf.Stream(stream.stream).data.partition(b"\nstream\n")[2].removesuffix(b"\nendstream")
    stream.stream, stream.extra["Filter"] = [zlib.compress(content)], "/FlateDecode"
