"""Stores many similar JSON texts in little room, by keeping each repeated piece only once."""

import gzip
import re

from carlier.player.protocol import encode

# A piece is about one shape, one list of labels, one spot or one paragraph.
# It starts after the quotation mark of one of these keys.
_PIECE_STARTS = re.compile(r'"(?=(?:type|box|title|textfont|keys|texts|spots)\\?":)')


class SharedPieces:
    """web/offline.js puts a text together again from its number."""

    def __init__(self) -> None:
        self._pieces: dict[str, int] = {}
        self._texts: dict[tuple[int, ...], int] = {}
        self.size = 0  # characters in the pieces

    def add(self, value: object) -> int:
        """The number of the value's JSON text."""
        numbers = []
        for piece in _PIECE_STARTS.split(encode(value).decode()):
            if piece not in self._pieces:
                self._pieces[piece] = len(self._pieces)
                self.size += len(piece)
            numbers.append(self._pieces[piece])
        return self._texts.setdefault(tuple(numbers), len(self._texts))

    def packed(self) -> bytes:
        content = encode({"pieces": list(self._pieces), "texts": list(self._texts)})
        return gzip.compress(content, compresslevel=4, mtime=0)
