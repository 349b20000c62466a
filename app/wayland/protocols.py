"""The Wayland interfaces that are used, with their messages in the order of their numbers.

A message is its name and its arguments' types, in libwayland's letters. A new object's interface
follows a colon. Trailing requests that are never sent are left out.
"""

from typing import NamedTuple


class Interface(NamedTuple):
    """The highest version that is spoken, and the messages each way, parted by commas."""

    version: int
    requests: str
    events: str = ""


INTERFACES = {
    "wl_display": Interface(1, "sync n:wl_callback, get_registry n:wl_registry"),
    "wl_callback": Interface(1, "", "done u"),
    "wl_registry": Interface(1, "bind usun", "global usu, global_remove u"),
    "wl_seat": Interface(1, "get_pointer n, get_keyboard n:wl_keyboard", "capabilities u"),
    "wl_keyboard": Interface(1, "", "keymap uhu, enter uoa, leave uo, key uuuu, modifiers uuuuu"),
    "wl_output": Interface(
        4, "", "geometry iiiiissi, mode uiii, done, scale i, name s, description s"
    ),
    "wl_surface": Interface(
        1,
        "destroy, attach ?oii, damage iiii, frame n, set_opaque_region ?o, set_input_region ?o, "
        "commit",
    ),
    "zwlr_layer_shell_v1": Interface(1, "get_layer_surface no?ous:zwlr_layer_surface_v1"),
    "zwlr_layer_surface_v1": Interface(
        1,
        "set_size uu, set_anchor u, set_exclusive_zone i, set_margin iiii, "
        "set_keyboard_interactivity u, get_popup o, ack_configure u, destroy",
        "configure uuu, closed",
    ),
    "zwp_input_method_manager_v2": Interface(1, "get_input_method on:zwp_input_method_v2"),
    "zwp_input_method_v2": Interface(
        1,
        "commit_string s, set_preedit_string sii, delete_surrounding_text uu, commit u",
        "activate, deactivate, surrounding_text suu, text_change_cause u, content_type uu, done, "
        "unavailable",
    ),
    "zwp_virtual_keyboard_manager_v1": Interface(
        1, "create_virtual_keyboard on:zwp_virtual_keyboard_v1"
    ),
    "zwp_virtual_keyboard_v1": Interface(1, "keymap uhu, key uuu, modifiers uuuu"),
    "zwlr_foreign_toplevel_manager_v1": Interface(
        1, "", "toplevel n:zwlr_foreign_toplevel_handle_v1, finished"
    ),
    "zwlr_foreign_toplevel_handle_v1": Interface(
        1, "", "title s, app_id s, output_enter o, output_leave o, state a, done, closed"
    ),
    "zwp_input_method_v1": Interface(1, "", "activate n:zwp_input_method_context_v1, deactivate o"),
    "zwp_input_method_context_v1": Interface(
        1,
        "destroy, commit_string us, preedit_string uss, preedit_styling uuu, preedit_cursor i, "
        "delete_surrounding_text iu, cursor_position ii, modifiers_map a, keysym uuuuu, "
        "grab_keyboard n, key uuuu",
        "surrounding_text suu, reset, content_type uu, invoke_action uu, commit_state u, "
        "preferred_language s",
    ),
    "org_kde_kwin_keystate": Interface(1, "fetchStates", "stateChanged uu"),
}
