"""The product as a user gets it: outside the checkout, with no torch, on a real X server."""

import json
import shutil
import subprocess
import sys
import sysconfig
import venv
from importlib import metadata
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from profiles.folder import ProfileFolder
from tests.app.x_server import eventually
from tests.corpus import ROOT, write_jsonl
from tests.forms import filled
from tests.letters import STROKES, hanzi, letter

PACKAGES = {"adaptation", "app", "assets", "profiles", "recognizer"}


def run(*command, **options):
    done = subprocess.run(map(str, command), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def needed_by(name):
    """The installed distributions that one depends on, at any depth, extras left out."""
    for text in metadata.requires(name) or ():
        wanted = Requirement(text)
        if wanted.marker is None or wanted.marker.evaluate({"extra": ""}):
            yield wanted.name
            yield from needed_by(wanted.name)


def install(source, folder):
    """A new environment with Ownhand, and links to its declared dependencies and nothing else."""
    venv.create(folder, symlinks=True)
    packages = Path(sysconfig.get_path("purelib", vars={"base": folder}))
    for name in set(needed_by("ownhand")):
        for top in {file.parts[0] for file in metadata.files(name)} - {"..", "__pycache__"}:
            if not (packages / top).exists():
                (packages / top).symlink_to(metadata.distribution(name).locate_file(top))
    run(
        sys.executable,
        "-m",
        "pip",
        "--python",
        folder / "bin/python",
        "install",
        "--no-deps",
        source,
    )
    return folder / "bin"


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    copy = tmp_path_factory.mktemp("source") / "ownhand"
    shutil.copytree(
        ROOT, copy, ignore=shutil.ignore_patterns(".*", "build", "checkpoints", "*.egg-info")
    )
    who = "-c", "user.name=Test", "-c", "user.email=test@example.org"
    for command in ["init"], ["add", "."], [*who, "commit", "-m", "Test"]:
        run("git", *command, cwd=copy)
    return copy


def from_wheel(repository, folder):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", folder, repository)
    return install(next(folder.glob("*.whl")), folder / "env")


def from_git(repository, folder):
    return install(f"git+{repository.as_uri()}", folder / "env")


@pytest.mark.parametrize("installed", [from_wheel, from_git])
def test_installed_it_reads_files(installed, repository, tmp_path):
    bin_ = installed(repository, tmp_path)
    probe = "import importlib.util as u, json; print(json.dumps([u.find_spec('torch') is None, u.find_spec('app').origin]))"  # noqa: E501
    no_torch, origin = json.loads(run(bin_ / "python", "-c", probe, cwd=tmp_path))
    assert no_torch
    assert Path(origin).is_relative_to(tmp_path)
    ink = write_jsonl(tmp_path / "ink", [(c, letter(c)) for c in "H42"])
    assert run(bin_ / "ownhand", "read", ink, cwd=tmp_path) == "H42\n"
    ink = write_jsonl(tmp_path / "hanzi", [(c, hanzi(c)) for c in "文山"])
    assert run(bin_ / "ownhand", "read", ink, "--script", "chinese", cwd=tmp_path) == "文山\n"
    page = filled([[(c, letter(c)) for c in "HAT"]], "boxes").save(tmp_path / "form.pdf")
    assert run(bin_ / "ownhand", "read", page, cwd=tmp_path) == "HAT\n"
    assert run(bin_ / "ownhand", "read", page, "--method", "spdnn", cwd=tmp_path).strip()
    assert {path.parent.name for path in Path(origin).parents[1].glob("*/py.typed")} >= PACKAGES


def test_installed_it_reads_a_real_mouse(repository, tmp_path, x_server, panel):
    bin_ = from_wheel(repository, tmp_path)
    # The panel in this process only shows where the boxes of the other one lie.
    process = x_server.start(bin_ / "ownhand", "--profile", "Ada", cwd=tmp_path)
    window = x_server.window("Ownhand")
    x_server.run("xdotool", "windowactivate", "--sync", window)
    corner = panel.canvas.mapTo(panel.window, panel.canvas.rect().topLeft()).toTuple()
    for index, label in (0, "H"), (2, "4"), (3, "2"):
        for stroke in STROKES[label]:
            x_server.draw(window, panel.pixels(stroke, index) + corner)
    x_server.run("xdotool", "key", "Return")
    assert eventually(x_server.clipboard, "the text") == "H 42"
    x_server.run("xdotool", "key", "ctrl+q")
    assert process.wait(60) == 0
    assert "Ada" in ProfileFolder().names()
