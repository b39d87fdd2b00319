"""PNG files with unfiltered rows.

Pillow tries five filters on every row, which takes three times as long and packs a drawing no
smaller.
"""

import struct
import zlib

import numpy as np
from PIL import Image

_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_BITS, _RGB = 8, 2


def png_of(image: Image.Image) -> bytes:
    """Of an RGB image."""
    rows = np.pad(np.asarray(image).reshape(image.height, -1), ((0, 0), (1, 0)))
    header = struct.pack(">IIBB3x", image.width, image.height, _BITS, _RGB)
    chunks = (b"IHDR" + header, b"IDAT" + zlib.compress(rows.data, 1), b"IEND")
    return _SIGNATURE + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in chunks
    )
