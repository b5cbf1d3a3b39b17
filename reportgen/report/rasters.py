"""Pictures made of pixels, in a form that looks the same in a browser and in an archive's PDF."""

import io
import warnings
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PIL.Image import Image

_ENDINGS = {"PNG": "png", "JPEG": "jpg", "MPO": "jpg", "GIF": "gif", "WEBP": "webp"}
_JPEG_QUALITY = 95  # a second compression then shows no loss


class BadPicture(Exception):
    """The message is the reason."""

    def __init__(self, reason: str, fix: str = "Export it again, as PNG or as plain SVG.") -> None:
        super().__init__(reason)
        self.fix = fix


def printable_raster(data: bytes) -> tuple[bytes, str]:
    """The picture in 8 bits of grey or RGB, and its file's ending. Most pictures are returned as they are."""
    from PIL import Image, ImageOps

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", Image.DecompressionBombWarning)
            picture = Image.open(io.BytesIO(data), formats=["PNG", "JPEG", "GIF", "WEBP"])
            picture.load()
    except (Image.DecompressionBombWarning, Image.DecompressionBombError):
        raise BadPicture("the picture has too many pixels", "Scale it down.") from None
    except (OSError, ValueError, SyntaxError):
        raise BadPicture("this is not a whole PNG, JPEG, GIF, WebP or SVG picture") from None
    if picture.mode != "CMYK" and not picture.mode.startswith("I"):
        return data, _ENDINGS[picture.format or ""]
    ImageOps.exif_transpose(picture, in_place=True)
    file = io.BytesIO()
    if picture.mode == "CMYK":
        _from_cmyk(picture).save(file, "JPEG", quality=_JPEG_QUALITY, subsampling=0)
        return file.getvalue(), "jpg"
    _from_16_bits(picture).save(file, "PNG")
    return file.getvalue(), "png"


def _from_cmyk(picture: "Image") -> "Image":
    """Through the picture's own colour profile, if it has a usable one."""
    from PIL import ImageCms

    try:
        profile = io.BytesIO(picture.info["icc_profile"])
        converted = ImageCms.profileToProfile(picture, profile, ImageCms.createProfile("sRGB"), outputMode="RGB")
    except (KeyError, ImageCms.PyCMSError):
        converted = None
    return converted or picture.convert("RGB")


def _from_16_bits(picture: "Image") -> "Image":
    """Pillow's own conversion clips the greys, where they must be scaled."""
    import numpy as np
    from PIL import Image

    levels = np.asarray(picture)
    grey = Image.fromarray((levels >> 8).astype(np.uint8))
    if "transparency" in picture.info:
        grey.putalpha(Image.fromarray((levels != picture.info["transparency"]).astype(np.uint8) * np.uint8(255)))
    return grey
