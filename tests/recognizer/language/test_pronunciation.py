import pytest

from recognizer.language.pronunciation import KanaReadings, Pinyin
from recognizer.scripts.hanzi import gb2312, jis_kanji


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("zhong", "中重种"),
        (" ZHONG4 ", "中重种"),
        ("chóng", "重种"),
        ("lv", "绿"),
        ("lü4", "绿"),
        ("xi", "西先"),
        ("ｘｉａｎ", "先"),
        ("", ""),
        ("<b>", ""),
    ],
)
def test_pinyin_finds_whole_syllables_before_beginnings(query, found):
    assert "".join(Pinyin().find(query, [*"先中重种绿西A", "中文"])) == found


def test_every_simplified_character_has_a_reading_and_the_matching_one_leads():
    assert all(map(Pinyin().of, gb2312()))
    assert Pinyin().of("行")[0] == "xíng"
    assert Pinyin().matching_first("行", "hang")[0] == "háng"


@pytest.fixture
def readings(tmp_path, monkeypatch):
    (tmp_path / "edict").mkdir()
    lines = (
        "# heading",
        "食 3F29 Yshi2 ショク た.べる T1 ぐい {eat}",
        "田 4544 デン た",
        "丸 345D -まる",
    )
    (tmp_path / "edict" / "kanjidic").write_text("\n".join(lines), encoding="euc_jp")
    monkeypatch.setenv("XDG_DATA_DIRS", f"/nowhere:{tmp_path}")
    return KanaReadings()


@pytest.mark.parametrize(
    ("query", "found"),
    [
        *((query, "食") for query in ("shoku", "syoku", "しょく", "ショク", "taberu", "shok")),
        ("ta", "食田たタ"),
        ("tsu", "つっ"),
        ("maru", "丸"),
        ("gui", ""),
        ("sh", ""),
    ],
)
def test_japanese_is_found_in_either_kana_or_in_latin_letters(readings, query, found):
    assert "".join(readings.find(query, "食田丸たタつっ")) == found


def test_kana_are_told_from_their_twins(readings):
    assert [readings.of(c) for c in "ロっー田"] == [["RO"], ["small tsu"], ["long"], ["デン", "た"]]
    assert not readings.problem


def test_without_the_dictionary_it_says_so_and_still_finds_kana(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_DIRS", str(tmp_path))
    readings = KanaReadings()
    assert "kanjidic" in readings.problem
    assert readings.find("ta", "田た") == ["た"]


def test_the_system_dictionary_reads_nearly_every_kanji(monkeypatch):
    monkeypatch.delenv("XDG_DATA_DIRS", raising=False)
    if (readings := KanaReadings()).problem:
        pytest.skip(readings.problem)
    assert sum(not readings.of(kanji) for kanji in jis_kanji()) < 10
