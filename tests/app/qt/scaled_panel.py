"""Run as a program: taps the panel on one screen, and prints where the pen was and the ink is."""

import json
import sys

import numpy as np
from PySide6.QtWidgets import QApplication

if __name__ == "__main__":
    application = QApplication([])
    from app.qt.panel.window import Window
    from tests.app.qt.driver import Driver, tablet

    window = Window()
    window.move(int(sys.argv[1]) + 130, 70)
    panel = Driver(window)
    for phase in "down", "up":
        tablet(panel.canvas, phase, 200.5, 95.25)
    image, ratio = panel.canvas.grab().toImage(), window.devicePixelRatioF()
    area = [
        (x, y) for x in range(int(400 * ratio)) for y in range(int(50 * ratio), int(140 * ratio))
    ]
    dark = [(x + 0.5, y + 0.5) for x, y in area if image.pixelColor(x, y).lightness() < 70]
    ink, pen = np.mean(dark, axis=0).tolist(), [200.5 * ratio, 95.25 * ratio]
    print(json.dumps({"screen": window.screen().name(), "ratio": ratio, "pen": pen, "ink": ink}))
    window.close()
