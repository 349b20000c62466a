"""The maps of `direction_maps` from a picture, in which a line runs both ways."""

from __future__ import annotations

import cv2
import numpy as np

from recognizer.features.direction_maps import CHANNELS, DARKNESS, DIRECTIONS, SIDE, scales
from recognizer.features.pictures import resized
from recognizer.writing.glyph import Pixels
from recognizer.writing.ink import Array

FINE = 2 * SIDE
SHRINK = 0.92  # so that little falls outside


def orientation_maps(pixels: Pixels) -> Array:
    moments = cv2.moments(pixels)
    mass = max(moments["m00"], 1)
    deviations = np.sqrt(np.array([moments["mu20"], moments["mu02"]]) / mass + 0.1)
    size = np.array(pixels.shape[::-1])
    width, height = np.ceil(2 * SHRINK * scales(deviations) * size).clip(1, 4 * FINE).astype(int)
    centre = (np.array([moments["m10"], moments["m01"]]) / mass + 0.5) * (width, height) / size
    shift = np.array([[1, 0, SIDE - centre[0]], [0, 1, SIDE - centre[1]]]).round()
    fine = cv2.warpAffine(resized(pixels, width, height), shift, (FINE, FINE))
    soft = cv2.GaussianBlur(fine, (3, 3), 0.7)
    across, down = cv2.Sobel(soft, -1, 1, 0), cv2.Sobel(soft, -1, 0, 1)
    # An edge's gradient, split between the two nearest of four orientations of the line.
    wide, tall = np.abs(across), np.abs(down)
    diagonal, rising = 1.414 * np.minimum(wide, tall), across * down > 0
    planes = [np.maximum(tall - wide, 0), diagonal * ~rising, np.maximum(wide - tall, 0)]
    lines = cv2.merge([*planes, diagonal * rising])
    lines = cv2.resize(lines, (SIDE, SIDE), interpolation=cv2.INTER_AREA) / 6
    maps = np.zeros((SIDE, SIDE, CHANNELS), np.float32)
    maps[..., :DIRECTIONS] = np.tile(lines, 2)
    maps[..., DARKNESS] = cv2.resize(fine, (SIDE, SIDE), interpolation=cv2.INTER_AREA)
    return maps
