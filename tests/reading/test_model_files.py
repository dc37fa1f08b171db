"""Model files as people have them, and bad ones."""

import bz2
import gzip
import lzma

import cobra
import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._reading.files import limits

from ..building import (
    OREGONATOR,
    formula,
    kinetic_document,
    saved,
    zipped,
)


@pytest.mark.parametrize(
    ("writer", "suffix"),
    [
        (cobra.io.write_sbml_model, "xml"),
        (cobra.io.save_json_model, "json"),
        (cobra.io.save_yaml_model, "yml"),
        (cobra.io.save_matlab_model, "mat"),
    ],
)
def test_constraint_based_formats_compressed_or_not(textbook, tmp_path, writer, suffix):
    path = tmp_path / f"model.{suffix}"
    writer(textbook, str(path))
    (tmp_path / "misnamed").write_bytes(gzip.compress(path.read_bytes()))
    for file in (path, tmp_path / "misnamed"):
        assert ca.read_model(file).growth_bound_sweep().bound == approx(1.160273)


@pytest.mark.parametrize(
    "content",
    [
        OREGONATOR.encode("utf-8-sig"),
        OREGONATOR.encode("utf-16"),
        OREGONATOR.replace("UTF-8", "UTF-16").encode("utf-16-be"),
        OREGONATOR.replace("UTF-8", "windows-1252").encode("cp1252"),
        OREGONATOR.encode("cp1252"),
        ("\n\n" + OREGONATOR).replace("\n", "\r\n").encode(),
        OREGONATOR.partition("?>")[2].encode(),
        bz2.compress(OREGONATOR.encode()),
        lzma.compress(gzip.compress(OREGONATOR.encode())),
        zipped(**{"a/model.xml": OREGONATOR, "__MACOSX/a/._model.xml": "junk", "README.txt": ""}),
    ],
    ids=range(10),
)
def test_encodings_and_compression(tmp_path, content):
    (tmp_path / "modèle 1.xml").write_bytes(content)
    assert ca.read_model(tmp_path / "modèle 1.xml").growth_bound_sweep().bound == approx(2.740357)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (OREGONATOR[:2000].encode(), "truncated"),
        (gzip.compress(OREGONATOR.encode())[:300], "truncated"),
        (b"\n<!doctype html><html><br></html>", "HTML page"),
        (b"<svg/>", "not SBML"),
        (b"hello", "not a model"),
        (bytes(range(256)), "not a model"),
        (b'{"a": 1', "cannot read this JSON"),
        (b'{"reactions": [], "metabolites": [], "genes": []}', "no reactions"),
        (b"reactions: !!python/object/apply:os.getcwd []", "cannot read this YAML"),
        (b"MATLAB 7.3 MAT-file", "-v7"),
        (OREGONATOR.replace('id="R4"', 'id="R5"').encode(), "repeated"),
        (zipped(**{"a.xml": OREGONATOR, "b.xml": OREGONATOR}), "holds 2 model files"),
        (b'<!DOCTYPE sbml [<!ENTITY a "b">]><sbml>&a;</sbml>', "entities"),
        (b"<sbml>" + b"<a>" * 100_000, "nested past the limit"),
        (b'{"a":' + b"[" * 200_000, "nested past the limit"),
    ],
    ids=range(16),
)
def test_bad_files(tmp_path, content, message):
    path = tmp_path / "model.xml"
    path.write_bytes(content)
    with pytest.raises(ca.InputError, match=f"model.xml: .*{message}"):
        ca.read_model(path)
    assert path.read_bytes() == content


def test_missing_file_and_folder(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"absent\.xml"):
        ca.read_model(tmp_path / "absent.xml")
    with pytest.raises(ca.InputError, match=r"folder|permissions"):
        ca.read_model(tmp_path)


def test_limit_on_decompressed_size(textbook, tmp_path, monkeypatch):
    import scipy.io

    monkeypatch.setattr(limits, "MOST_BYTES", 100_000)
    scipy.io.savemat(tmp_path / "mat", {"x": [0.0] * 100_000}, do_compression=True)
    (tmp_path / "gz").write_bytes(gzip.compress(b" " * 200_000))
    (tmp_path / "zip").write_bytes(zipped(**{"a.xml": " " * 200_000}))
    for name in ("mat", "gz", "zip"):
        with pytest.raises(ca.InputError, match="past the limit of 100,000 bytes"):
            ca.read_model(tmp_path / name)


def test_functions_that_expand_without_end_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MOST_LAW_STEPS", 1000)
    document = kinetic_document({"R": ("A -> 2 A", "f40(A)")})
    for depth in range(41):
        function = document.getModel().createFunctionDefinition()
        function.setId(f"f{depth}")
        function.setMath(
            formula(
                f"lambda(x, f{depth - 1}(x + 1) * f{depth - 1}(2 * x))" if depth else "lambda(x, x)"
            )
        )
    with pytest.raises(ca.InputError, match="past the limit"):
        ca.read_model(saved(document, tmp_path))


def test_long_sums_need_no_deep_stack(tmp_path):
    document = kinetic_document({"R": ("A -> 2 A", "A")})
    path = saved(document, tmp_path)
    path.write_text(
        path.read_text().replace("<ci> A </ci>", f"<apply><plus/>{'<ci>A</ci>' * 3000}</apply>")
    )
    assert ca.read_model(path).to_hypergraph().growth_rate() == 3000
