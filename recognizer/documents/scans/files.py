"""The pages of an image or a PDF: upright, opaque, and at a size to work on."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from threading import Lock

import numpy as np
from PIL import ExifTags, Image, ImageOps, UnidentifiedImageError

from recognizer.errors import OwnhandError
from recognizer.writing.glyph import Pixels

MOST_PIXELS = 70_000_000  # A3 at 600 dpi
MOST_PAGES = 500
PDF_DPI = 300  # the unit of a PDF's rectangles
WORKING_PIXELS = 4_500_000
LIGHT_INK = 170  # of 255
SMALLEST_SIDE = 900  # a picture whose longer side is less is enlarged

_PDFIUM = Lock()  # it is not safe for threads


@dataclass(frozen=True)
class Picture:
    """One page of an image or a PDF, as pixels."""

    pixels: Pixels  # rows × columns × 3
    size: tuple[int, int]  # the page's own width and height
    count: int  # of pages in the file


def _working_size(width: float, height: float) -> tuple[int, int]:
    enlarged = min(max(1, SMALLEST_SIDE / max(width, height)), 3)
    scale = min(enlarged, (WORKING_PIXELS / (width * height)) ** 0.5, 8000 / max(width, height))
    return max(1, round(width * scale)), max(1, round(height * scale))


def _too_large(what: str) -> OwnhandError:
    return OwnhandError(
        f"the image is too large ({what}); the limit is {MOST_PIXELS // 10**6} megapixels"
    )


def _checked_count(count: int) -> int:
    if count > MOST_PAGES:
        raise OwnhandError(f"the file has {count} pages; the limit is {MOST_PAGES}")
    return count


def _ground_for(layer: Image.Image) -> str:
    """Light ink on a transparent ground needs a dark one."""
    grey, cover = np.asarray(layer.convert("LA").reduce(1 + max(layer.size) // 2000)).T
    is_sparse = 0 < cover.mean() < 0.4 * 255
    return "black" if is_sparse and np.average(grey, weights=cover) > LIGHT_INK else "white"


def _eight_bits(image: Image.Image) -> Image.Image:
    if image.mode.startswith(("I", "F")):  # Pillow would clip these, where they need scaling
        values = np.nan_to_num(np.asarray(image.convert("F").resize(_working_size(*image.size))))
        return Image.fromarray((values * (255 / max(values.max(), 1e-9))).clip(0).astype(np.uint8))
    if image.has_transparency_data:
        layer = image.convert("RGBA")
        paper = Image.new("RGB", image.size, _ground_for(layer))
        paper.paste(layer, mask=layer)
        return paper
    return (
        image if image.mode in ("L", "RGB") else image.convert("L" if image.mode == "1" else "RGB")
    )


def _picture(image: Image.Image, count: int) -> Picture:
    width, height = image.size
    if width * height > MOST_PIXELS:
        raise _too_large(f"{width} × {height} pixels")
    image.draft(None, _working_size(width, height))
    if image.format != "TIFF" and image.getexif().get(ExifTags.Base.Orientation, 1) in range(5, 9):
        width, height = height, width  # Pillow gives a TIFF's size upright already
    upright = _eight_bits(ImageOps.exif_transpose(image))
    sized = upright.resize(_working_size(width, height), Image.Resampling.BILINEAR)
    return Picture(np.asarray(sized.convert("RGB")), (width, height), count)


@contextmanager
def _decoding() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except OwnhandError:
        raise
    except Image.DecompressionBombError:
        raise _too_large("by far") from None
    except Exception as error:  # the decoders raise all kinds
        known = not isinstance(error, UnidentifiedImageError)
        raise OwnhandError("the image is damaged or cut short" + f" ({error})" * known) from None


def _formats_for(path: Path) -> list[str]:
    """The decoder for HEIC is loaded only for a file that may need it."""
    with path.open("rb") as file:
        if file.read(8)[4:] != b"ftyp":
            return ["PNG", "JPEG", "TIFF", "WEBP", "BMP", "GIF"]
    from pi_heif import register_heif_opener

    register_heif_opener()
    return ["AVIF", "HEIF"]


def _from_image(path: Path) -> Iterator[Picture]:
    with _decoding():
        image = Image.open(path, formats=_formats_for(path))
    with image:
        with _decoding():  # the further frames of any but a TIFF are not pages
            count = _checked_count(getattr(image, "n_frames", 1) if image.format == "TIFF" else 1)
        for number in range(count):
            with _decoding():
                image.seek(number)
                picture = _picture(image, count)
            yield picture


def _from_pdf(path: Path) -> Iterator[Picture]:
    import pypdfium2 as pdfium

    try:
        with _PDFIUM:
            document = pdfium.PdfDocument(path)
        with closing(document):
            for number in range(count := _checked_count(len(document))):
                with _PDFIUM, closing(document[number]) as page:
                    for picture in page.get_objects([pdfium.raw.FPDF_PAGEOBJ_IMAGE]):
                        if np.prod(size := picture.get_px_size(), dtype=float) > MOST_PIXELS:
                            raise _too_large("{} × {} pixels".format(*size))
                    width, height = (max(side * PDF_DPI / 72, 1) for side in page.get_size())
                    scale = _working_size(width, height)[0] / page.get_width()
                    pixels = np.asarray(page.render(scale).to_pil().convert("RGB"))
                yield Picture(pixels, (round(width), round(height)), count)
    except pdfium.PdfiumError as error:
        if "password" in str(error) or "security" in str(error):
            raise OwnhandError("the PDF is encrypted; save a copy with no password") from None
        raise OwnhandError("the PDF is damaged or cut short") from None


def pictures_in(path: Path, is_pdf: bool) -> Iterator[Picture]:
    return _from_pdf(path) if is_pdf else _from_image(path)
