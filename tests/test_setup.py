"""The scripts behind `make` and CI, against stand-ins for pip and the package manager."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.corpus import ROOT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the scripts choose for Linux")


def stand_in(path, body):
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return path


@pytest.mark.parametrize(("has_cpu_build", "taken"), [(True, "+cpu"), (False, "2.13.0")])
def test_torch_is_installed_without_a_question(tmp_path, has_cpu_build, taken):
    refusal = "" if has_cpu_build else '*+cpu*) echo "No matching distribution" >&2; exit 1;;'
    pip = stand_in(tmp_path / "pip", f'case "$*" in show*) exit 1;; {refusal} esac; echo "$*"')
    command = "sh", ROOT / "scripts/install-torch.sh", pip
    done = subprocess.run(command, capture_output=True, text=True, env={"PATH": os.defpath})
    assert (done.returncode, done.stdout.strip().endswith(taken)) == (0, True)
    said = done.stderr.splitlines()
    assert ["gigabytes" in x and "TORCH_INDEX" in x for x in said] == [True] * (not has_cpu_build)


@pytest.mark.parametrize(("stage", "wanted"), [("test", False), ("desktops", True)])
def test_only_the_desktop_tests_ask_for_a_compositor(tmp_path, stage, wanted):
    for name in "sh", "uname", "grep":
        (tmp_path / name).symlink_to(shutil.which(name))
    stand_in(tmp_path / "id", "echo 0")
    stand_in(tmp_path / "apt-get", 'echo "$*"')
    command = tmp_path / "sh", ROOT / "scripts/system-packages.sh", stage
    asked = subprocess.check_output(command, text=True, env={"PATH": str(tmp_path)}).split()
    assert "git" in asked
    assert {name in asked for name in ("sway", "openbox", "xvfb")} == {wanted}


@pytest.mark.parametrize(("no_skips", "status"), [("", 0), ("1", 1)])
def test_a_test_that_lacks_its_data_skips_except_in_ci(tmp_path, no_skips, status):
    test = "tests/adaptation/teaching/test_cleaning.py::test_changed_labels_rise_to_the_top"
    changes = {"OWNHAND_DATA": str(tmp_path / "absent"), "OWNHAND_NO_SKIPS": no_skips}
    command = sys.executable, "-m", "pytest", "-p", "no:cacheprovider", test
    done = subprocess.run(command, cwd=ROOT, env=os.environ | changes, capture_output=True)
    assert (done.returncode, b"set OWNHAND_DATA" in done.stdout) == (status, True)
