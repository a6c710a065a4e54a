"""What each version of the Stammdaten takes and refuses, by BDEW's schemas and their annotations."""

import pytest

import redispatch
from tests.core.formats.stammdaten.cases import (
    CHARGING,
    ENDING,
    SETPOINT,
    STOPPING,
    TOLERATING,
    attribute,
    rated,
    sample_text,
    shutdown,
)
from tests.support import OPERATOR, OTHER_OPERATOR, after, edited, run, value, without

VERSIONS = ("1.0", "1.1", "1.1a", "1.2", "1.2a", "1.3", "1.4")
VERDICTS = {".": set(), "S": {"schema"}, "E": {"error"}, "w": {"warning"}}
ENDED = [ENDING, value("Meldungsstatus", "A16")]
HUGE = "9" * 20


def levels(unit, *numbers):
    listed = "".join(f"<Einzelstufe>{number}</Einzelstufe>" for number in numbers)
    return f'<Stufen Einheit="{unit}">{listed}</Stufen>'


def steered(markup):
    return "<Schritte [^>]*>", markup


def steps(unit, width):
    return f'<Schritte Einheit="{unit}" Schrittweite="{width}" Max="100" Min="0"/>'


def group(control):
    operator = f'Codierung="NDE" Code="{OPERATOR}"'
    return after(
        "SR_Objekt",
        f'<SG_Objekt Codierung="NDE" Code="B0000000012"><Anschluss_Netzbetreiber {operator}/>'
        f'<Betroffene_Netzbetreiber {operator} Pos="1"/>'
        f'<Steuerbarkeit Fixierung="Z02">{control}</Steuerbarkeit>'
        '<T_Abruf_final Einheit="Z01">5</T_Abruf_final><Enthaltene_Objektreferenzen/></SG_Objekt>',
    )


def quotas(*shares, named=True):
    parties = (
        "<Bilanzkreis_Ausgleichsfahrplan>11XBEISPIEL-EIN9</Bilanzkreis_Ausgleichsfahrplan>"
        f'<Lieferant Codierung="NDE" Code="{OPERATOR}"/>'
    )
    listed = "".join(f'<Quote Einheit="P1" Wert="{s}">{parties * named}</Quote>' for s in shares)
    return after("Bilanzierungsmodell", f"<Individuelle_Quote>{listed}</Individuelle_Quote>")


# A letter for each version: taken (.), refused by the schema (S), an error (E), a warning (w),
# or not to be tried (-).
TABLE = {
    "no parameters":           ("S......", [without("Technische_Parameter")]),
    "a ramp rate of 0":        ("..SSSSS", [attribute("Gradient", "0")]),
    "a broken ramp rate":      ("EEEEEEE", [attribute("Gradient", "2.5")]),
    "no base of a ramp rate":  ("wwwwwww", [("<Basisgr.*</Basisgr[^>]*>", "")]),
    "type Z01":                ("....SSS", [value("DocumentType", "Z01")]),
    "an emergency generator":  ("SSS....", [value("Energietraeger", "Z02")]),
    "the railway's area":      ("SSSSSSS", [value("Regelzone", "11YRBAHNSTROM--P")]),
    "an end":                  ("SSS....", ENDED),
    "an end without A16":      ("SSSEEEE", [ENDING]),
    "whole quotas":            ("SSS....", [quotas(60, 40)]),
    "quotas of nobody":        ("SSS.SSS", [quotas(60, 40, named=False)]),
    "a negative quota":        ("SSSEEEE", [quotas(-10, 110)]),
    "a huge quota":            ("SSSEEEE", [quotas(HUGE)]),
    "letters in an MP-ID":     ("wwwwSSS", [("9999000003034", "ABCDEFGHIJKLM")]),
    "a chain from 2":          ("wwwwEEE", [attribute("Pos", "2")]),
    "a huge rank":             ("wwwwSSS", [attribute("Pos", HUGE)]),
    "another first link":      ("wwwwEEE", [(f'{OPERATOR}" Pos', f'{OTHER_OPERATOR}" Pos')]),
    "a step of 0":             ("..SSSSS", [attribute("Schrittweite", "0")]),
    "steps that do not fit":   ("wwwwwEE", [attribute("Schrittweite", "30")]),
    "steps of 10.000 percent": ("EEEEEEE", [attribute("Schrittweite", "10.000")]),
    "steps of 0.1 MW":         (".......", [steered(steps("MAW", "0.1"))]),
    "levels in MW":            (".......", [steered(levels("MAW", 0, 1.5, 360))]),
    "a level of 60.000":       ("EEEEEEE", [steered(levels("P1", 0, "60.000", 100))]),
    "a level of 110 percent":  ("EEEEEEE", [steered(levels("P1", 0, 60, 110))]),
    "even levels":             ("..wwwww", [steered(levels("P1", 0, 50, 100))]),
    "a group with levels":     (".......", [group(levels("P1", 0, 60, 100))]),
    "a group in steps":        ("......S", [group(steps("P1", 10))]),
    "a group in MW":           (".....SS", [group(steps("MAW", 10))]),
    "a group with neither":    ("EEEEEE.", [group("")]),
    "a million MW":            ("EEEESSS", [rated("1000000")]),
    "a tranche of 33.333":     ("EEEESSS", [('e="100"', 'e="33.333"')]),
    "a tranche of 0":          ("EEEEEEE", [('e="100"', 'e="0"')]),
    "a shutdown with a zone":  ("EEEESS-", [shutdown("2040-01-01+01:00")]),
    "a past shutdown":         ("wwwwww-", [shutdown("2021-01-01")]),
    "a generator charges":     ("EEEEEEw", [CHARGING]),
    "wind has a stop time":    ("wwwwwww", [STOPPING]),
    "tolerated on request":    ("wwwwwww", [TOLERATING, SETPOINT]),
    "original, not forwarded": ("....www", [after("Empfaengerrolle", '<OriginalDokumentID v="A"/>')]),
}  # fmt: skip


@pytest.mark.parametrize("name", TABLE)
def test_a_version_takes_or_refuses(name):
    letters, edits = TABLE[name]
    for version, letter in zip(VERSIONS, letters, strict=True):
        if letter != "-":
            findings = redispatch.validate(edited(sample_text(version), *edits).encode()).findings
            kinds = {"schema" if f.rule.startswith("schema.") else f.severity for f in findings}
            assert (version, kinds) == (version, VERDICTS[letter])
            assert "rule.skipped" not in {finding.rule for finding in findings}


@pytest.mark.parametrize("version", VERSIONS)
def test_a_sample_has_no_finding(version):
    report = redispatch.validate(sample_text(version).encode())
    assert (report.version, list(report.findings)) == (version, [])


def test_names_beyond_ascii_work_in_python():
    document = redispatch.parse(sample_text("1.2a").encode())
    (resource,) = document.sr_objekt
    tranche = resource.enthaltene_tr[0].marktlokation[0].tranche[0]
    assert tranche.tranchengroesse.groesse == 100
    assert str(resource.technische_parameter.lastgradient_nennleistung.basisgroesse.value) == "3.6"
    forwarded = redispatch.forward(document, OTHER_OPERATOR, role="A18")
    for written in map(redispatch.serialize, (document, forwarded)):
        assert '<Tranchengröße Einheit="P1" Größe="100"/>' in written.decode()


def test_names_beyond_ascii_work_in_commands(tmp_path):
    old, new, exported = tmp_path / "old.xml", tmp_path / "new.xml", tmp_path / "old.json"
    old.write_text(sample_text("1.2a"), "utf-8")
    new.write_text(sample_text("1.2a").replace('Größe="100"', 'Größe="60"'), "utf-8")
    assert "Größe" in run("show", old).stdout
    assert "Größe" in run("diff", old, new).stdout
    run("export", old, "-o", exported)
    assert redispatch.parse(run("build", exported).stdout_bytes) == redispatch.parse(old)
