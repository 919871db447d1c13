import pytest

from problem_bank.files import MAX_BYTES, decode, read_text, write_atomic
from reference import InputError

WIDE = [f"utf-{bits}{order}" for bits in (16, 32) for order in ("", "-le", "-be")]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", *WIDE])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_any_way_of_saving_gives_the_same_text(encoding, end):
    assert decode(f"title: café €{end}b: 1{end}".encode(encoding)) == "title: café €\nb: 1\n"


def test_what_is_not_a_text_file_is_named(tmp_path):
    (tmp_path / "sheet").write_bytes(b"PK\x03\x04\x14\x00\x06\x00")
    for name, words in [("sheet", "not a text file"), ("absent", "no such file"), ("", "folder")]:
        with pytest.raises(InputError, match=words) as caught:
            read_text(tmp_path / name)
        assert caught.value.file == tmp_path / name
    with pytest.raises(InputError, match="larger"):
        decode(b"a" * (MAX_BYTES + 1))


def test_writing_makes_folders_and_uses_normal_permissions(tmp_path):
    write_atomic(tmp_path / "a" / "b.txt", "≤\n")
    (tmp_path / "plain").touch()
    assert (tmp_path / "a" / "b.txt").read_bytes() == "≤\n".encode()
    assert (tmp_path / "a" / "b.txt").stat().st_mode == (tmp_path / "plain").stat().st_mode


def test_a_failed_write_leaves_nothing_behind(tmp_path):
    (tmp_path / "taken").mkdir()
    with pytest.raises(InputError, match="cannot write"):
        write_atomic(tmp_path / "taken", b"x")
    assert [path.name for path in tmp_path.iterdir()] == ["taken"]


@pytest.mark.parametrize(
    "data", ["Задача".encode("cp1251"), "线性规划".encode("gbk"), "x ≤ 1".encode() + b" \xe9"]
)
def test_another_code_page_is_refused_not_garbled(tmp_path, data):
    (tmp_path / "lp.yaml").write_bytes(b"id: a\r\ntitle: " + data)
    with pytest.raises(InputError, match=r"lp\.yaml:2: .* encoding"):
        read_text(tmp_path / "lp.yaml")
    assert decode(b"pass # " + data).startswith("pass # ")


def test_western_accents_and_quotes_are_kept(tmp_path):
    text = "«\xa0café\xa0» „Maß“ ação jäätelö"
    (tmp_path / "lp.yaml").write_bytes(text.encode("cp1252"))
    assert read_text(tmp_path / "lp.yaml") == text
