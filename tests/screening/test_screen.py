"""Screening: rows, isolation, resuming, and Dask."""

import gzip
import hashlib
import os
import signal
import subprocess
import sys
import tempfile
import threading

import psutil
import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._cli.commands import main

from ..building import OREGONATOR, including, kinetic_document, saved, zipped
from .helpers import growing, lines, wait_for, workers_of

needs_pipes = pytest.mark.skipif(
    not hasattr(os, "mkfifo"), reason="a named pipe makes the worker hang"
)


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_mixed_database(folder, textbook, capsys):
    import cobra

    (folder / "sub").mkdir()
    cobra.io.save_json_model(textbook, str(folder / "sub" / "core.json"))
    (folder / "a.xml.gz").write_bytes(gzip.compress(OREGONATOR.encode()))
    (folder / "broken.xml").write_text("<sbml")
    (folder / "notes.txt").write_text("not a model")
    saved(kinetic_document({"R": ("A -> B", "A")}), folder, "decay.xml")
    saved(kinetic_document({"R": ("A -> 2 A", "delay(A, 1)")}), folder, "delay.xml")
    inner = growing(folder.parent, "inner.xml", 7).read_text()
    manifest = (
        '<omexManifest><content location="./m/outer.xml" format="x/sbml.level-3"/></omexManifest>'
    )
    members = {
        "manifest.xml": manifest,
        "m/outer.xml": including("inner.xml"),
        "m/inner.xml": inner,
    }
    (folder / "study.omex").write_bytes(zipped(**members))
    (folder / "z.zip").write_bytes(
        zipped(**{"../../escape.xml": inner, "more.zip": zipped(**{"x.sbml": inner})})
    )
    (folder / "zz.zip").write_bytes(b"PK\x03\x04junk")

    table = ca.screen(["db", "db/*.gz", "absent.xml"], food=["cofactors", "glc__D"], processes=2)
    assert [(row.file.replace(os.sep, "/"), row.status) for row in table.itertuples()] == [
        ("absent.xml", "unreadable"),
        ("db/a.xml.gz", "found"),
        ("db/broken.xml", "unreadable"),
        ("db/decay.xml", "none_found"),
        ("db/delay.xml", "unsupported"),
        ("db/study.omex/m/outer.xml", "found"),
        ("db/sub/core.json", "found"),
        ("db/z.zip/../../escape.xml", "found"),
        ("db/z.zip/more.zip/x.sbml", "found"),
        ("db/zz.zip", "unreadable"),
    ]
    assert table["bound"].dropna().tolist() == approx([2.740357, 0, 7, 1.160273, 7, 7])
    assert table["fba_objective"].dropna().tolist() == approx([0.873922])
    assert "Food that this model lacks: glc__D" in table["message"][1]
    assert "delay" in table["message"][4]
    assert "Screened 10 models" in capsys.readouterr().err
    assert sorted(os.listdir()) == ["db", "inner.xml"]


def test_counting_cores(folder, textbook):
    import cobra

    cobra.io.save_json_model(textbook, str(folder / "core.json"))
    growing(folder, "one.xml")
    assert ca.screen("db", "out.csv", max_core_size=15)["n_cores"].tolist() == [50, 1]
    with pytest.raises(ca.InputError, match="other food"):
        ca.screen("db", "out.csv", max_core_size=4)


def test_resuming(folder):
    for name in "abc":
        growing(folder, f"{name}.xml")
    output = folder.parent / "out.csv"
    first = ca.screen("db", output, processes=1)
    whole = output.read_bytes()
    assert ca.screen(folder, output).equals(first) and output.read_bytes() == whole

    output.write_bytes(whole[:-5])  # as a kill leaves it
    growing(folder, "b.xml", 5)
    assert ca.screen("db", output, processes=1)["bound"].tolist() == [1, 5, 1]
    assert output.read_bytes().splitlines()[:2] == whole.splitlines()[:2]
    assert len(ca.screen("db/a.xml", output)) == 1 and len(lines(output)) == 3

    kept = output.read_bytes()
    with pytest.raises(ca.InputError, match="other food, constants or options"):
        ca.screen("db", output, higher_order="keep")
    assert output.read_bytes() == kept


def test_output_of_format_1_still_resumes(folder):
    """The row whose file is gone stays whole, and the other is done again."""
    growing(folder, "b.xml", 5)
    header = (
        "file,model_id,status,bound,alpha,norm,growth_rate,max_growth_rate,network_growth_rate,"
        "fba_objective,core,constants,unit,n_species,n_arcs,n_dropped,seconds,message,checksum,"
        "options\n"
    )
    digest = hashlib.sha256((folder / "b.xml").read_bytes()).hexdigest()[:12]
    row = ",'=m,found,2.0,3.0,1.0,2.0,2.0,2.0,,R,unit rates,1/s,1,1,0,0.1,,"
    row += f"sha:{digest},v1:7ffdb3628b70\n"
    output = folder.parent / "out.csv"
    output.write_text(written := f"{header}db/a.xml{row}db/b.xml{row}")
    with pytest.raises(ca.InputError, match="other food"):
        ca.screen("db", output, unbalanced="drop")
    assert output.read_text() == written
    assert ca.screen("db", output)["bound"].tolist() == [5]
    gone, again = lines(output)
    assert (gone["model_id"], gone["bound"], gone["version"], gone["balance"]) == (
        "'=m",
        "2.0",
        "0.1.0",
        "",
    )
    assert (again["version"], again["balance"], again["options"][:3]) == (
        ca.__version__,
        "unknown",
        "v4:",
    )
    migrated = output.read_bytes()
    ca.screen("db", output)
    assert output.read_bytes() == migrated


def test_a_table_in_a_read_only_folder_is_refused_before_any_work(folder, monkeypatch):
    def refuse(**options):
        raise PermissionError(13, "Permission denied")

    growing(folder, "a.xml")
    (folder.parent / "out.csv").touch()
    monkeypatch.setattr(tempfile, "NamedTemporaryFile", refuse)  # root may write anywhere
    with pytest.raises(ca.InputError, match="Cannot write in the folder"):
        ca.screen("db", "out.csv")
    assert (folder.parent / "out.csv").read_bytes() == b""


@pytest.mark.parametrize("content", [b"my,own\n1,2\n", b"\x00\xff", b"file,model_id\n"])
def test_a_foreign_file_is_never_overwritten(folder, content):
    growing(folder, "a.xml")
    (folder / "out.csv").write_bytes(content)
    with pytest.raises(ca.InputError, match="left alone"):
        ca.screen("db", "db/out.csv")
    assert (folder / "out.csv").read_bytes() == content


def test_text_stays_text_in_a_spreadsheet(folder, textbook):
    import cobra

    textbook.id = '=1+1,"x"\n'
    cobra.io.save_json_model(textbook, "@core.json")
    saved(kinetic_document({"R": ("A ->", "A")}), folder.parent, "-decay.xml")
    table = ca.screen(["@core.json", "-decay.xml"], "out.csv", processes=1)
    decay, core = lines("out.csv")
    assert (decay["file"], decay["network_growth_rate"]) == ("'-decay.xml", "-1.0")
    assert (core["file"], core["model_id"]) == ("'@core.json", '\'=1+1,"x" ')
    assert table["file"].tolist() == ["-decay.xml", "@core.json"]


@needs_pipes
@pytest.mark.slow
def test_a_hanging_model_costs_one_row_and_gets_another_try(folder):
    os.mkfifo(folder / "a.xml")
    growing(folder, "b.xml")
    assert ca.screen("db", "out.csv", processes=1, time_limit=2)["status"].tolist() == [
        "timed_out",
        "found",
    ]
    (folder / "a.xml").unlink()
    growing(folder, "a.xml")
    assert ca.screen("db", "out.csv", processes=1)["status"].tolist() == ["found", "found"]


@needs_pipes
def test_a_dying_worker_costs_one_row(folder):
    os.mkfifo(folder / "a.xml")
    growing(folder, "b.xml")

    def kill_the_reader():
        with open(folder / "a.xml", "wb"):  # returns once the worker has opened the other end
            for child in workers_of():
                child.kill()

    threading.Thread(target=kill_the_reader, daemon=True).start()
    assert ca.screen("db", processes=1)["status"].tolist() == ["crashed", "found"]


@needs_pipes
@pytest.mark.parametrize("name", ["SIGKILL", "SIGINT"])
@pytest.mark.slow
def test_the_command_resumes_after_being_stopped(folder, name):
    output = folder.parent / "out.csv"
    growing(folder, "a.xml")
    os.mkfifo(folder / "b.xml")
    command = [
        sys.executable,
        "-m",
        "cobra_autocat",
        "screen",
        "db",
        "-o",
        "out.csv",
        "--processes",
        "1",
    ]
    with subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        wait_for(lambda: output.exists() and lines(output))
        with pytest.raises(ca.InputError, match="Another screen"):
            ca.screen("db", output)
        workers = psutil.Process(process.pid).children()
        process.send_signal(getattr(signal, name))
        assert b"Traceback" not in process.communicate()[1]
    assert process.returncode == (130 if name == "SIGINT" else -9)
    wait_for(lambda: all(map(has_ended, workers)))
    finished = lines(output)
    (folder / "b.xml").unlink()
    growing(folder, "b.xml")
    assert main(command[3:]) == 0
    assert (
        lines(output)[:1] == finished and [row["status"] for row in lines(output)] == ["found"] * 2
    )


@pytest.mark.slow
def test_a_script_needs_no_main_guard(folder):
    growing(folder, "a.xml", 4)
    (folder.parent / "script.py").write_text(
        "import cobra_autocat\nprint(cobra_autocat.screen('db').bound[0])"
    )
    assert subprocess.run(
        [sys.executable, "script.py"], capture_output=True, check=True
    ).stdout.split() == [b"4.0"]


@pytest.mark.skipif(sys.platform != "linux", reason="it stops a process with SIGSTOP")
@pytest.mark.slow
def test_a_worker_that_cannot_react_does_not_outlive_a_killed_parent(folder):
    """A stopped process stands for one in which libsbml holds the interpreter's lock."""
    os.mkfifo(folder / "a.xml")
    command = [sys.executable, "-m", "cobra_autocat", "screen", "db", "-o", "out.csv"]
    with subprocess.Popen(command) as parent, open(folder / "a.xml", "wb"):
        children = psutil.Process(parent.pid).children()
        (worker,) = workers_of(parent.pid)
        worker.suspend()
        parent.kill()
        wait_for(lambda: all(map(has_ended, children)))
