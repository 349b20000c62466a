"""Xorg with a pen, its eraser and a touch screen, all driven through the `inputtest` driver."""

import socket
import struct
import time

from tests.app.x_server import XServer, eventually

SCREEN = 1024, 768
DEVICES = {"stylus": "PointerAbsoluteProximity", "eraser": "PointerAbsoluteProximity"}
DEVICES["touch"] = "Touch"
VERSION, SYNC, MOTION, BUTTON, TOUCH = 0, 1, 2, 4, 6
TOUCH_BEGIN, TOUCH_UPDATE, TOUCH_END = 18, 19, 20
PRESSURE_AXIS = 4


def configuration(folder):
    def section(kind, name, *lines):
        return "\n".join([f'Section "{kind}"', f'Identifier "{name}"', *lines, "EndSection\n"])

    devices = (
        section(
            "InputDevice",
            f"test {name}",
            'Driver "inputtest"',
            f'Option "SocketPath" "{folder / name}"',
            f'Option "DeviceType" "{kind}"',
            'Option "PointerHasPressure" "true"',
        )
        for name, kind in DEVICES.items()
    )
    size = "Virtual {} {}".format(*SCREEN)
    display = "DefaultDepth 24", 'SubSection "Display"', "Depth 24", size, "EndSubSection"
    return "".join(
        [
            *devices,
            section("Device", "card", 'Driver "dummy"', "VideoRam 16384"),
            section("Screen", "screen", 'Device "card"', *display),
            section(
                "ServerLayout",
                "layout",
                'Screen "screen"',
                *(f'InputDevice "test {name}"' for name in DEVICES),
                'Option "AutoAddDevices" "false"',
                'Option "AutoAddGPU" "false"',
            ),
        ]
    )


class XTablet(XServer):
    """Places are pixels of the screen."""

    def __init__(self, environment, processes, folder):
        (folder / "empty").mkdir()
        (folder / "xorg.conf").write_text(configuration(folder))
        files = "-config", folder / "xorg.conf", "-configdir", folder / "empty"
        options = "-logfile", folder / "log", "-novtswitch", "-sharevts", "-quiet"
        super().__init__(environment, processes, ("Xorg", *files, *options))
        self._sockets, self._touches = {}, 0
        for name in DEVICES:
            eventually((folder / name).exists, f"the {name}'s socket")
            self._sockets[name] = socket.socket(socket.AF_UNIX)
            self._sockets[name].connect(str(folder / name))
            self._send(name, VERSION, struct.pack("=HH", 1, 1))
            self._sockets[name].recv(12)
        self._set_serials(0, 0, 0, 0)

    def close(self):
        for connection in self._sockets.values():
            connection.close()

    def _send(self, device, kind, body):
        self._sockets[device].sendall(struct.pack("=II", 8 + len(body), kind) + body)
        time.sleep(0.008)

    def _valuators(self, point, pressure):
        values = [0.0] * 128
        values[:2] = (65535 * place / size for place, size in zip(point, SCREEN, strict=True))
        values[PRESSURE_AXIS] = 1000 * pressure
        return struct.pack("=I8s4x128d", 0, bytes([0b11 | 1 << PRESSURE_AXIS]), *values)

    def _set_serials(self, *numbers):
        form = "--type=int", "--format=32"
        self.run("xinput", "set-prop", "test stylus", *form, "Wacom Serial IDs", 1, *numbers)

    def proximity(self, near):
        """As Wacom's driver reports it."""
        self._set_serials(*((0, 0, 5, 2050) if near else (5, 2050, 0, 0)))

    def hover(self, point, tool="stylus", pressure=0.0):
        self._send(tool, MOTION, struct.pack("=I4x", 1) + self._valuators(point, pressure))

    def _tip(self, tool, point, pressure):
        body = struct.pack("=iiI4x", 1, 1, pressure > 0)
        self._send(tool, BUTTON, body + self._valuators(point, pressure))

    def stroke(self, points, tool="stylus", pressure=0.6):
        self.hover(points[0], tool)
        self._tip(tool, points[0], pressure)
        for point in points[1:]:
            self.hover(point, tool, pressure)
        self._tip(tool, points[-1], 0)

    def touch(self, points):
        self._touches += 1
        phases = [TOUCH_BEGIN, *[TOUCH_UPDATE] * (len(points) - 1), TOUCH_END]
        for phase, point in zip(phases, [*points, points[-1]], strict=True):
            body = struct.pack("=II", self._touches, phase)
            self._send("touch", TOUCH, body + self._valuators(point, 0.5))
