import bz2
import gzip
import io
import lzma
import random
import tarfile
import tracemalloc

import pytest

from graders import find_submissions
from graders.platforms import tars
from reference.errors import InputError
from tests.support.classes import RIGHT, assignment_file, lpgrade
from tests.support.downloads import PLATFORMS, layout, zipped
from tests.support.kits import python, unpack

WORK = {"hw/a.py": b"x = 1", "hw/data.txt": b"2"}
PACKERS = {"tar": bytes, "tar.gz": gzip.compress, "tgz": gzip.compress}
PACKERS |= {"tar.bz2": bz2.compress, "tar.xz": lzma.compress}


def special(kind, target=""):
    member = tarfile.TarInfo()
    member.type, member.linkname = kind, target
    return member


def tar(files, format=tarfile.PAX_FORMAT):
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode="w", format=format) as archive:
        for name, content in files.items():
            if isinstance(content, tarfile.TarInfo):
                content.name = name
                archive.addfile(content)
            else:
                data = content.encode() if isinstance(content, str) else content
                member = tarfile.TarInfo(name)
                member.size = len(data)
                archive.addfile(member, io.BytesIO(data))
    return stream.getvalue()


def tgz(files):
    return gzip.compress(tar(files), 1)


def claiming(name, size, kind=tarfile.REGTYPE):
    """Only the header of a huge member, which a reader that went on would call damaged."""
    member = tarfile.TarInfo(name)
    member.size, member.type = size, kind
    return gzip.compress(member.tobuf(tarfile.GNU_FORMAT))


def student(folder, name, data):
    (folder / "class").mkdir(exist_ok=True)
    (folder / "class" / name).write_bytes(data)
    (folder / "class" / "s02.py").write_bytes(b"")
    first, second = find_submissions(folder / "class")
    assert (first.id, second.error) == ("s01", "")
    return first


@pytest.mark.parametrize("suffix", PACKERS)
def test_each_compression_is_opened(tmp_path, suffix):
    assert student(tmp_path, f"s01.{suffix}", PACKERS[suffix](tar(WORK))).files == WORK


@pytest.mark.parametrize(
    ("name", "pack"),
    [
        ("s01.tar.gz", zipped),
        ("s01.tar.gz", tar),
        ("s01.zip", tgz),
        ("s01.TAR", tgz),
        ("s01.tar-1.gz", tgz),
        ("s01.tar (2).gz", tgz),
        ("s01.gz", tgz),
        ("s01.tar.gz", lambda files: gzip.compress(tgz(files))),
        ("s01.zip.gz", lambda files: gzip.compress(zipped(files))),
        ("s01.tar.xz", lambda x: lzma.compress(tar(x)[:700]) + lzma.compress(tar(x)[700:])),
        ("s01.zip", lambda files: zipped({"in.tgz": tgz({"in.zip": zipped(files)})})),
    ],
)
def test_the_content_says_what_an_archive_is(tmp_path, name, pack):
    assert student(tmp_path, name, pack(WORK)).files == WORK


@pytest.mark.parametrize("format", [tarfile.GNU_FORMAT, tarfile.PAX_FORMAT, tarfile.USTAR_FORMAT])
def test_long_and_accented_names(tmp_path, format):
    files = {f"{'d' * 80}/{'é' * 30}.py": b"1", "z.py": b"2"}
    assert student(tmp_path, "s01.tar", tar(files, format)).files == files


def test_compressed_code_is_unpacked_and_compressed_data_is_not(tmp_path):
    data = gzip.compress(b"1,2")
    files = {"hw.py.gz": gzip.compress(b"x = 1"), "b.py": b"", "a.csv.gz": data}
    found = student(tmp_path, "s01.zip", zipped(files))
    assert found.files == {"hw.py": b"x = 1", "b.py": b"", "a.csv.gz": data}
    (tmp_path / "s03.py.gz").write_bytes(files["hw.py.gz"])
    (alone,) = find_submissions(tmp_path / "s03.py.gz")
    assert (alone.id, alone.files) == ("s03", {"s03.py": b"x = 1"})


def test_environments_and_macos_files_are_left_out(tmp_path):
    files = {"./": special(tarfile.DIRTYPE), "./a.py": "1", "./._a.py": "junk"}
    for name in ("./venv", "./.venv", "./my env", "."):
        files[f"{name}/bin/python"] = special(tarfile.SYMTYPE, "/usr/bin/python3")
        files[f"{name}/lib64"] = special(tarfile.SYMTYPE, "lib")
        files |= {f"{name}/lib/python3.11/site-packages/b.py": "", f"{name}/pyvenv.cfg": ""}
    files |= {"c/lib/libz.1": special(tarfile.SYMTYPE, "z"), "c/conda-meta/history": ""}
    found = student(tmp_path, "s01.tgz", tgz(files))
    assert (found.error, found.files) == ("", {"a.py": b"1"})


def test_a_hard_link_is_a_copy_and_a_pipe_is_left_out(tmp_path):
    files = {"a.py": "1", "b.py": special(tarfile.LNKTYPE, "a.py"), "p": special(tarfile.FIFOTYPE)}
    found = student(tmp_path, "s01.tgz", tgz(files))
    assert found.files == {"a.py": b"1", "b.py": b"1"}
    assert "pipe" in found.notes[0]


def changed(data, position):
    return data[:position] + bytes([data[position] ^ 1]) + data[position + 1 :]


def nested(depth):
    return tgz({"in.tgz": nested(depth - 1)} if depth > 1 else WORK)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (lambda: tgz({"../a.py": ""}), "leads out"),
        (lambda: tgz({"/a.py": ""}), "leads out"),
        (lambda: tgz({"a.py": special(tarfile.SYMTYPE, "b.py")}), "symbolic link"),
        (lambda: tgz({"a.py": special(tarfile.LNKTYPE, "../b.py")}), "not in the archive"),
        (lambda: tgz({"d/" * 25 + "a.py": ""}), "20 folders"),
        (lambda: nested(4), "over 3 deep"),
        (lambda: tgz(WORK)[:-6], "damaged"),
        (lambda: changed(tgz(WORK), -6), "damaged"),
        (lambda: lzma.compress(tar(WORK))[:-9], "damaged"),
        (lambda: changed(bz2.compress(tar(WORK)), 30), "damaged"),
        (lambda: changed(tar(WORK), 1030), "damaged"),
        (lambda: tar(WORK)[:1024], "damaged"),
        (lambda: b"", "damaged"),
        (lambda: gzip.compress(b"not an archive"), "damaged"),
        (lambda: claiming("a.txt", 2**40), "200 MiB"),
        (lambda: claiming("venv/a.txt", 2**40), "200 MiB"),
        (lambda: claiming("name", 2**30, tarfile.GNUTYPE_LONGNAME), "damaged"),
        (lambda: tgz({"a.py": bytes(21 * 2**20)}), "20 MiB"),
        (lambda: tgz({f"{k}.py": "" for k in range(1001)}), "1000 files"),
        (lambda: gzip.compress(tarfile.TarInfo("a").tobuf() * 20_001), "20,000 files"),
    ],
)
def test_a_bad_archive_is_refused_for_that_student_alone(tmp_path, data, words):
    found = student(tmp_path, "s01.tar.gz", data())
    assert words in found.error
    assert found.files == {}


def test_a_huge_compressed_file_is_refused_in_little_memory(tmp_path):
    data = gzip.compress(b"#" * 2**20) * 2000
    tracemalloc.start()
    found = student(tmp_path, "s01.py.gz", data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert "200 MiB" in found.error
    assert peak < 20 * 2**20


@pytest.mark.parametrize("platform", PLATFORMS)
def test_a_class_in_a_tar_archive_is_the_same_as_in_a_zip(tmp_path, platform):
    files = layout(platform, {"Student One": "one = 1", "Student Two": {"a.py": "", "b.py": "2"}})
    (tmp_path / "in.zip").write_bytes(zipped(files))
    (tmp_path / "in.tar.gz").write_bytes(tgz(files))
    assert find_submissions(tmp_path / "in.tar.gz") == find_submissions(tmp_path / "in.zip")


def test_a_class_that_does_not_fit_in_memory_takes_few_passes(tmp_path, monkeypatch):
    names = [f"s{k:02}" for k in range(100)]
    files = {f"{x}/a.py": x * 100 for x in random.Random(1).sample(names, 100)}
    (tmp_path / "in.tgz").write_bytes(tgz(files))
    passes, unpacker = [], tars.Unpacker
    monkeypatch.setattr(tars, "_MAX_HELD", 25 * 300)
    monkeypatch.setattr(tars, "Unpacker", lambda source: passes.append(1) or unpacker(source))
    found = find_submissions(tmp_path / "in.tgz")
    assert [x.files["a.py"].decode() for x in found] == [x * 100 for x in names]
    assert len(passes) == 5


def test_a_damaged_class_names_the_cure(tmp_path):
    (tmp_path / "in.tgz").write_bytes(tgz(WORK)[:50])
    with pytest.raises(InputError, match="fetch it again"):
        find_submissions(tmp_path / "in.tgz")


def test_check_and_the_kit_open_a_tar_archive(tmp_path):
    assignment = assignment_file(tmp_path)
    (work := tmp_path / "hw.tar.xz").write_bytes(lzma.compress(tar({"hw/a.py": RIGHT})))
    assert lpgrade("check", assignment, work).exit_code == 0
    unpack(assignment, tmp_path / "kit")
    assert python(tmp_path / "kit", "check.py", work).returncode == 0
