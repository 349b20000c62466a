#!/bin/sh
# Finds the system packages that one stage needs: "python", "run", "test", "desktops" or "bench".
# Installs the missing ones where that takes no password, and otherwise prints the command that would.
set -eu
stage=$1
[ "$(uname -s)" = Linux ] || exit 0
PATH=$PATH:/sbin:/usr/sbin

if command -v apt-get >/dev/null; then column=1 install="apt-get update && apt-get install -y --no-install-recommends"
elif command -v dnf >/dev/null; then column=2 install="dnf install -y"
elif command -v pacman >/dev/null; then column=3 install="pacman -S --needed --noconfirm"
else column=1 install=
fi

missing=
need() {  # the package's name in Debian, Fedora and Arch
    shift $((column - 1))
    case "$missing " in *" $1 "*) ;; *) missing="$missing $1" ;; esac
}
libraries=$(ldconfig -p 2>/dev/null || true)
library() { case $libraries in *"$1"*) ;; *) shift; need "$@" ;; esac; }
file() { find /usr/lib /usr/lib64 -maxdepth 6 -path "$1" 2>/dev/null | grep -q . || { shift; need "$@"; }; }
program() { command -v "$1" >/dev/null || { shift; need "$@"; }; }

if [ "$stage" = python ]; then
    "${PYTHON:-python3}" -c 'import ensurepip' 2>/dev/null || need python3-venv python3 python
else
    library libEGL.so.1 libegl1 libglvnd-egl libglvnd
    library libGL.so.1 libgl1 libglvnd-glx libglvnd
    library libglib-2.0.so.0 libglib2.0-0 glib2 glib2
    library libdbus-1.so.3 libdbus-1-3 dbus-libs dbus
    library libfontconfig.so.1 libfontconfig1 fontconfig fontconfig
    library libwayland-client.so.0 libwayland-client0 libwayland-client wayland
    library libwayland-cursor.so.0 libwayland-cursor0 libwayland-cursor wayland
    library libXtst.so.6 libxtst6 libXtst libxtst
    library libX11-xcb.so.1 libx11-xcb1 libX11-xcb libx11
    library libxkbcommon-x11.so.0 libxkbcommon-x11-0 libxkbcommon-x11 libxkbcommon-x11
    library libxcb-cursor.so.0 libxcb-cursor0 xcb-util-cursor xcb-util-cursor
    library libxcb-icccm.so.4 libxcb-icccm4 xcb-util-wm xcb-util-wm
    library libxcb-image.so.0 libxcb-image0 xcb-util-image xcb-util-image
    library libxcb-keysyms.so.1 libxcb-keysyms1 xcb-util-keysyms xcb-util-keysyms
    library libxcb-render-util.so.0 libxcb-render-util0 xcb-util-renderutil xcb-util-renderutil
    for part in randr shape xfixes; do library "libxcb-$part.so.0" "libxcb-${part}0" libxcb libxcb; done
    for part in sync xkb; do library "libxcb-$part.so.1" "libxcb-${part}1" libxcb libxcb; done
    find /usr/share/fonts /usr/local/share/fonts -name '*.[ot]t[fc]' 2>/dev/null | grep -q . ||
        need fonts-dejavu-core dejavu-sans-fonts ttf-dejavu
fi
if [ "$stage" = bench ]; then
    program xvfb-run xvfb xorg-x11-server-Xvfb xorg-server-xvfb
    program xauth xauth xorg-x11-xauth xorg-xauth
    models=/usr/share/tegaki/models/zinnia
    [ -e $models/handwriting-zh_CN.model ] || need tegaki-zinnia-simplified-chinese zinnia-tomoe-zh_CN tegaki-models-zinnia-chinese
    [ -e $models/handwriting-ja.model ] || need tegaki-zinnia-japanese zinnia-tomoe-ja tegaki-models-zinnia-japanese
fi
if [ "$stage" = test ] || [ "$stage" = bench ]; then
    program zinnia_learn zinnia-utils zinnia-utils zinnia
fi
if [ "$stage" = test ] || [ "$stage" = desktops ]; then
    [ -n "$(fc-list :charset=6c49 2>/dev/null)" ] || need fonts-wqy-microhei wqy-microhei-fonts wqy-microhei
    fc-list 2>/dev/null | grep -q -E 'IPAexGothic|Noto Sans CJK JP' ||
        need fonts-ipaexfont-gothic ipa-ex-gothic-fonts otf-ipaexfont
    [ -e /usr/share/edict/kanjidic ] || [ -e /usr/share/kiten/kanjidic ] || need kanjidic kiten kiten
    program fc-list fontconfig fontconfig fontconfig
    program git git git git
    program dbus-daemon dbus dbus-daemon dbus
fi
if [ "$stage" = desktops ]; then
    program Xvfb xvfb xorg-x11-server-Xvfb xorg-server-xvfb
    program xdotool xdotool xdotool xdotool
    program xclip xclip xclip xclip
    program openbox openbox openbox openbox
    program setxkbmap x11-xkb-utils setxkbmap xorg-setxkbmap
    program xprop x11-utils xprop xorg-xprop
    program Xorg xserver-xorg-core xorg-x11-server-Xorg xorg-server
    find /usr/lib*/xorg/modules -name dummy_drv.so 2>/dev/null | grep -q . ||
        need xserver-xorg-video-dummy xorg-x11-drv-dummy xf86-video-dummy
    program xinput xinput xinput xorg-xinput
    program sway sway sway sway
    program Xwayland xwayland xorg-x11-server-Xwayland xorg-xwayland
    program xhost x11-xserver-utils xhost xorg-xhost
    program ibus-daemon ibus ibus ibus
    file '*/immodules/im-ibus.so' ibus-gtk3 ibus-gtk3 ibus
    /usr/bin/python3 -c 'import gi' 2>/dev/null || need python3-gi python3-gobject python-gobject
    file '*/girepository-1.0/Gtk-3.0.typelib' gir1.2-gtk-3.0 gtk3 gtk3
    program gnome-shell gnome-shell gnome-shell gnome-shell
    program gsettings libglib2.0-bin glib2 glib2
    file '*/gio/modules/libdconfsettings.so' dconf-gsettings-backend dconf dconf
    file '*/dri/*swrast_dri.so' libgl1-mesa-dri mesa-dri-drivers mesa
    program kwin_wayland kwin-wayland kwin-wayland kwin
    file '*/platforms/libqwayland*.so' qtwayland5 qt6-qtwayland qt6-wayland
    program pipewire pipewire pipewire pipewire
    for name in gnome kde; do
        portal=xdg-desktop-portal-$name
        [ -e /usr/share/xdg-desktop-portal/portals/$name.portal ] || need $portal $portal $portal
    done
    [ -e /usr/share/dbus-1/services/org.freedesktop.portal.Desktop.service ] ||
        need xdg-desktop-portal xdg-desktop-portal xdg-desktop-portal
fi
[ -n "$missing" ] || exit 0

if [ -z "$install" ]; then
    echo "Ownhand needs your distribution's equivalents of these Debian packages:$missing" >&2
    exit 1
fi
if [ "$(id -u)" = 0 ]; then
    DEBIAN_FRONTEND=noninteractive sh -c "$install$missing" && exit 0
elif sudo -n true 2>/dev/null; then
    sudo -n env DEBIAN_FRONTEND=noninteractive sh -c "$install$missing" && exit 0
fi
printf 'Ownhand needs some system packages. Run this, then try again:\n\n    sudo sh -c "%s"\n\n' \
    "$install$missing" >&2
exit 1
