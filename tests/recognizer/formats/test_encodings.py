"""Files as people really save them, and output wherever it goes."""

import os
import subprocess
import sys
import unicodedata

import pytest

from recognizer.formats.files import formatted
from recognizer.writing.sample import Sample
from tests.corpus import ROOT, write_jsonl
from tests.ink_files import tegaki
from tests.letters import hanzi, letter

SAVED = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "code page": lambda text: text.encode("cp1252"),
    "CRLF and blank lines": lambda text: ("\n" + text).replace("\n", "\r\n\r\n").encode(),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
}


def file_of(name, labels):
    samples = [Sample(letter("H"), label) for label in labels]
    return tegaki(samples) if name == "tegaki" else formatted(samples, name).decode()


@pytest.mark.parametrize("name", ["jsonl", "inkml", "unipen", "zinnia", "tegaki"])
def test_however_it_was_saved_it_reads_the_same(contents, name):
    clean = contents(text := file_of(name, "éäß")).samples
    assert [sample.label for sample in clean] == list("éäß")
    for how, saved in SAVED.items():
        assert contents(saved(text)).samples == clean, how


@pytest.mark.parametrize(("labels", "encoding"), [("中文汉字", "gbk"), ("中文漢字", "big5")])
def test_chinese_code_pages_are_told_apart(contents, labels, encoding):
    found = contents(file_of("zinnia", labels).encode(encoding)).samples
    assert "".join(sample.label for sample in found) == labels


def test_an_unclear_code_page_is_asked_for(contents):
    data = file_of("jsonl", "чр").encode("cp1251")
    with pytest.raises(ValueError, match=r"not UTF-8.*--encoding"):
        contents(data)
    assert contents(data, encoding="cp1251").samples[0].label == "ч"


def test_output_is_utf_8_in_any_locale(tmp_path):
    file = write_jsonl(tmp_path / "墨", [("中", hanzi("中"))])
    plain = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = [sys.executable, "-m", "app", "read", file, "--script", "chinese"]
    assert subprocess.check_output(command, env=plain, cwd=ROOT) == "中\n".encode()


@pytest.mark.parametrize("command", ["read", "convert"])
def test_a_closed_pipe_ends_it_quietly(tmp_path, command):
    file = write_jsonl(tmp_path / "ink", [("H", letter("H"))])
    reading, writing = os.pipe()
    os.close(reading)
    words = [sys.executable, "-m", "app", command, file]
    ended = subprocess.run(words, stdout=writing, stderr=subprocess.PIPE, cwd=ROOT)
    os.close(writing)
    assert (ended.returncode, ended.stderr) == (1, b"")
