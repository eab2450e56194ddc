"""What the commands write: a file is whole or untouched, and its ending tells the truth."""

import subprocess
import sys
from pathlib import Path

import pytest

from mms.cli import main
from mms.cli.output import write_files
from mms.errors import InputError

resource = pytest.importorskip("resource")
ROOT = Path(__file__).parents[1]


@pytest.fixture
def table(tmp_path):
    (tmp_path / "t.csv").write_text("Agent,Piano,Rug,Lamp\nAnn,8,1,4\nBen,5,6,1\n")
    return str(tmp_path / "t.csv")


def names_in(folder):
    return sorted(file.name for file in folder.iterdir())


def with_little_room(*words, **streams):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    command = [sys.executable, "-B", "-m", "mms", *words]
    return subprocess.run(command, cwd=ROOT, preexec_fn=limit, stderr=subprocess.PIPE, text=True, **streams)


def test_an_export_that_does_not_fit_leaves_the_earlier_file(table, tmp_path):
    (lesson := tmp_path / "lesson.html").write_text("earlier")
    done = with_little_room("export", table, "-o", str(lesson))
    assert (done.returncode, done.stderr.splitlines()[1:]) == (
        2,
        [f"mms: Cannot write {lesson}: File too large."],
    )
    assert lesson.read_text() == "earlier"
    assert names_in(tmp_path) == ["lesson.html", "t.csv"]


def test_printing_to_a_full_disk_is_one_message(table, tmp_path):
    with (tmp_path / "out.txt").open("w") as output:
        done = with_little_room("solve", table, stdout=output)
    assert (done.returncode, done.stderr.splitlines()[1:]) == (
        2,
        ["mms: Cannot write the output: File too large."],
    )


def test_no_file_is_replaced_unless_all_can_be(tmp_path):
    (tmp_path / "a").write_text("earlier")
    (tmp_path / "b").mkdir()
    with pytest.raises(InputError, match="b: Is a directory"):
        write_files({tmp_path / "a": b"later", tmp_path / "b": b"later"})
    assert ((tmp_path / "a").read_text(), names_in(tmp_path)) == ("earlier", ["a", "b"])


def test_a_replaced_file_keeps_its_links_and_permissions(tmp_path):
    (real := tmp_path / "real").touch(0o600)
    (link := tmp_path / "link").symlink_to(real)
    write_files({link: b"later"})
    assert (link.is_symlink(), real.read_text(), real.stat().st_mode & 0o777) == (True, "later", 0o600)


@pytest.mark.parametrize(
    ("words", "name"),
    [("export", "x.pptx"), ("export", "x.csv"), ("shrink --keep reduce-single", "x.ods")],
)
def test_an_ending_that_is_not_written_is_refused(table, tmp_path, capsys, words, name):
    command, *flags = words.split()
    assert main([command, table, *flags, "-o", str(tmp_path / name)]) == 2
    assert f"does not write {name[1:]} files" in capsys.readouterr().err
    assert not (tmp_path / name).exists()
