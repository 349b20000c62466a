"""The same as `qt_receiver`, in GTK 3. It needs the system's Python."""

import json
import os
import sys

import gi

gi.require_versions({"Gtk": "3.0", "Gdk": "3.0"})
from gi.repository import Gdk, GLib, Gtk  # noqa: E402


def answer(*_):
    command, buffer = json.loads(sys.stdin.readline() or sys.exit()), text.get_buffer()
    if "focus" in command:
        fields[command["focus"]].grab_focus()
    if "set" in command or "home" in command:
        if "set" in command:
            buffer.set_text(command["set"])
        buffer.place_cursor(buffer.get_bounds()["set" in command])
        fields["short"].grab_focus()  # GTK tells of the text when the focus comes
        text.grab_focus()
    if "maximise" in command:
        window.maximize()
    state = {name: field.get_text() for name, field in fields.items() if field is not text}
    state |= {"text": buffer.props.text, "active": window.is_active()}
    state |= {"platform": os.environ["GDK_BACKEND"]}
    if "paste" in command:
        state["clipboard"] = Gtk.Clipboard.get(Gdk.SELECTION_CLIPBOARD).wait_for_text()
    print(json.dumps({**state, "height": window.get_size()[1]}), flush=True)
    return True


if __name__ == "__main__":
    window, text = Gtk.Window(title="Receiver"), Gtk.TextView(wrap_mode=Gtk.WrapMode.CHAR)
    fields = {
        "text": text,
        "password": Gtk.Entry(visibility=False, input_purpose=Gtk.InputPurpose.PASSWORD),
        "digits": Gtk.Entry(input_purpose=Gtk.InputPurpose.DIGITS),
        "email": Gtk.Entry(input_purpose=Gtk.InputPurpose.EMAIL),
        "short": Gtk.Entry(max_length=3),
    }
    box, scrolled = Gtk.Box(orientation=Gtk.Orientation.VERTICAL), Gtk.ScrolledWindow()
    scrolled.add(text)
    for field in fields.values():
        box.pack_start(scrolled if field is text else field, field is text, True, 0)
    window.add(box)
    window.set_default_size(300, 240)
    window.show_all()
    text.grab_focus()
    GLib.io_add_watch(sys.stdin.fileno(), GLib.PRIORITY_LOW, GLib.IO_IN, answer)
    Gtk.main()
