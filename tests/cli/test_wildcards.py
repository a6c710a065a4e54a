import os
from types import SimpleNamespace

import pytest

from redispatch.cli import main
from redispatch.cli.shared.wildcards import expand_paths
from tests.support import OPERATOR, example, run


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for variable in ("HOME", "USERPROFILE", "PLACE"):
        monkeypatch.setenv(variable, "home")
    (tmp_path / "[old]").mkdir()
    for name in ("a1.xml", "a2.xml", "a[1].xml", "a.toml", "[old]/b.xml"):
        (tmp_path / name).write_bytes(example("kostenblatt"))


def expanded(name, *arguments):
    return expand_paths(main.get_command(None, name), list(arguments))


@pytest.mark.parametrize("text", ["~2 MW", "~", "~/", "%PLACE%", "$PLACE", "a[12].xml", "*", "--"])
def test_a_text_stays_as_it_is(text):
    arguments = ["--text", text, f"--id={text}", "--set", text, "--round"]
    assert expanded("answer", *arguments, "a?.xml") == [*arguments, "a1.xml", "a2.xml"]


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        ("a[1].xml", ["a[1].xml"]),
        ("a[12].xml", ["a1.xml", "a2.xml"]),
        ("[old]/*.xml", [os.path.join("[old]", "b.xml")]),
        ("~/b.xml", ["home/b.xml"]),
        ("$PLACE/b.xml", ["home/b.xml"]),
        ("~root", ["~root"]),
        ("absent*", ["absent*"]),
        ("-", ["-"]),
    ],
)
def test_a_path_is_expanded(given, meant):
    assert expanded("validate", given) == meant
    assert expanded("validate", "--", given) == ["--", *meant]
    assert expanded("build", "--fields", given) == ["--fields", *meant]


def test_an_output_is_no_pattern():
    assert expanded("build", "-o", "a[2].xml") == ["-o", "a[2].xml"]
    assert expanded("build", "-o", "~/a.xml", "-o") == ["-o", "home/a.xml", "-o"]


def test_on_windows_we_expand_and_click_does_not(monkeypatch, capsys):
    assert run("validate", "a?.xml").exit_code == 2
    monkeypatch.setattr("redispatch.cli.os", SimpleNamespace(name="nt"))
    monkeypatch.setattr("click.core.os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.setattr(
        "sys.argv", ["redispatch", "forward", "a2.*", "--id", "*.toml", "--to", OPERATOR]
    )
    main.main(standalone_mode=False)
    assert '<DocumentIdentification v="*.toml"/>' in capsys.readouterr().out
