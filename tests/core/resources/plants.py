"""Small master data, and documents to hold against them. All are for the same winter day."""

from datetime import date

import redispatch
from redispatch.core.rules import check_digits
from tests.support import OPERATOR, PLANT, PROVIDER, TENNET, TURBINE, WIND

DAY = date(2026, 12, 21)
DAY_SPAN = "2026-12-20T23:00Z/2026-12-21T23:00Z"
DECEMBER, NOON, NEXT_DAY = "2026-11-30T23:00:00Z", "2026-12-21T11:00:00Z", "2026-12-21T23:00:00Z"
AMPRION = "10YDE-RWENET---I"


def coded(start):
    code = start.ljust(10, "0")
    return code + check_digits.bdew(code)


SECOND, STORE, CLUSTER, GROUP = (
    coded("CSECOND"),
    coded("CSTORE"),
    coded("ACLUSTER"),
    coded("BGROUP"),
)
UNIT_2, UNIT_3 = coded("DTWO"), coded("DTHREE")


def party(name, code):
    return f'<{name} Codierung="NDE" Code="{code}"/>' if code else ""


def field(name, value, attributes=""):
    return "" if value is None else f"<{name}{attributes}>{value}</{name}>"


def unit(code=TURBINE, production=3.6, consumption=None, kind="SEE", name=None):
    powers = field("Nettonennleistung_Prod", production, ' Einheit="MAW"') + field(
        "Nettonennleistung_Verb", consumption, ' Einheit="MAW"'
    )
    return (
        f'<Enthaltene_TR Codierung="NDE" Code="{code}">{field("Klarname", name)}<Typ>{kind}</Typ>'
        f"<Abrechnungsmodell>Z01</Abrechnungsmodell><Technische_Parameter>{powers}</Technische_Parameter></Enthaltene_TR>"
    )


def resource(
    *units,
    code=WIND,
    name=None,
    provider=PLANT,
    area=TENNET,
    tolerates=None,
    control="",
    call_off=None,
):
    return (
        f'<SR_Objekt Codierung="NDE" Code="{code}">{field("Klarname", name)}{party("Anschluss_Netzbetreiber", OPERATOR)}'
        f"{party('Einsatzverantwortlicher', provider)}{field('Status_Duldungsfall', tolerates)}{control}"
        f"{field('Abrufart_Aufforderungsfall', call_off)}<Bilanzierungsmodell>Z01</Bilanzierungsmodell>"
        f"<Regelzone>{area}</Regelzone>{''.join(units or [unit()])}</SR_Objekt>"
    )


def levels(*percentages):
    single = "".join(f"<Einzelstufe>{level:.3f}</Einzelstufe>" for level in percentages)
    return f'<Steuerbarkeit Fixierung="Z02"><Stufen Einheit="P1">{single}</Stufen></Steuerbarkeit>'


def steps(lowest, highest, step, unit="MAW"):
    bounds = f'Schrittweite="{step:.3f}" Max="{highest:.3f}" Min="{lowest:.3f}"'
    return f'<Steuerbarkeit Fixierung="Z02"><Schritte Einheit="{unit}" {bounds}/></Steuerbarkeit>'


def _members(codes):
    kinds = {"C": "SR", "A": "CR", "B": "SG"}
    references = "".join(party(f"{kinds[code[0]]}_Objekt_Referenz", code) for code in codes)
    return f'<T_Abruf_final Einheit="Z01">5</T_Abruf_final><Enthaltene_Objektreferenzen>{references}</Enthaltene_Objektreferenzen>'


_CHAIN = f'<Betroffene_Netzbetreiber Codierung="NDE" Code="{OPERATOR}" Pos="1"/>'


def cluster(*members, code=CLUSTER):
    return (
        f'<CR_Objekt Codierung="NDE" Code="{code}">{party("Clusternder_Netzbetreiber", OPERATOR)}{_CHAIN}'
        f'<tx_Cluster Einheit="Z01">30</tx_Cluster>{_members(members)}</CR_Objekt>'
    )


def group(*members):
    return f'<SG_Objekt Codierung="NDE" Code="{GROUP}">{party("Anschluss_Netzbetreiber", OPERATOR)}{_CHAIN}{levels(0, 30, 100)}{_members(members)}</SG_Objekt>'


def message(
    *objects,
    start=DECEMBER,
    status="A14",
    kind="Z02",
    created="2026-11-01T09:00:00Z",
    sender=None,
    forwarded=False,
):
    own_sender, role = (PLANT, "A27") if kind == "Z02" else (OPERATOR, "A18")
    sender = sender or own_sender
    receiver, receiver_role, original = PROVIDER, "A39", ""
    if forwarded:
        original = f'<OriginalSender v="{sender}" Codierung="NDE"/><OriginalDokumentID v="S"/><OriginalErstellungszeitpunkt>{created}</OriginalErstellungszeitpunkt>'
        sender, role, receiver, receiver_role, created = (
            PROVIDER,
            "A39",
            OPERATOR,
            "A18",
            "2026-11-29T09:00:00Z",
        )
    return (
        '<Stammdaten xmlns="urn:kwep_stammdaten:1:0" DtdBDEWNachrichtenVersion="1.4b">'
        f"<DocumentIdentification>S</DocumentIdentification><DocumentType>{kind}</DocumentType><Erstellungszeitpunkt>{created}</Erstellungszeitpunkt>"
        f"{party('Sender', sender)}<Senderrolle>{role}</Senderrolle>{party('Empfaenger', receiver)}<Empfaengerrolle>{receiver_role}</Empfaengerrolle>"
        f"{original}<Gueltig_ab>{start}</Gueltig_ab><Meldungsstatus>{status}</Meldungsstatus>{''.join(objects)}</Stammdaten>"
    ).encode()


def update(*objects, start, **header):
    return message(*objects, start=start, status="A15", **header)


def end(code, start, **header):
    return message(
        f"<Existenzende>{party('Objektreferenz', code)}</Existenzende>",
        start=start,
        status="A16",
        **header,
    )


def _v(**fields):
    """Elements that have their value in `v`; a pair is a value with its coding scheme."""
    parts = []
    for name, value in fields.items():
        code, scheme = value if isinstance(value, tuple) else (value, None)
        if code is not None:
            parts.append(
                f'<{name} v="{code}"' + (f' codingScheme="{scheme}"/>' if scheme else "/>")
            )
    return "".join(parts)


def _header(kind, process, revision, sender, receiver):
    return _v(
        DocumentIdentification="D", DocumentVersion=revision, DocumentType=kind, ProcessType=process,
        SenderIdentification=(sender[0], "NDE"), SenderRole=sender[1], ReceiverIdentification=(receiver[0], "NDE"), ReceiverRole=receiver[1],
    )  # fmt: skip


def _period(values):
    points = "".join(
        f"<Interval>{_v(Pos=position, Qty=value)}{reason}</Interval>"
        for position, (value, reason) in enumerate(values, 1)
    )
    return f"<Period>{_v(TimeInterval=DAY_SPAN, Resolution='PT15M')}{points}</Period>"


def plan(
    morning,
    afternoon=None,
    *,
    code=WIND,
    business="A01",
    direction=None,
    unit="MAW",
    kind="A14",
    area=TENNET,
    provider=None,
    sender=(PLANT, "A27"),
    revision=1,
    created="2026-12-20T12:00:00Z",
):
    values = [(morning, "")] * 48 + [(morning if afternoon is None else afternoon, "")] * 48
    fields = _v(
        TimeSeriesIdentification="TS", BusinessType=business, Direction=direction, Product="8716867000016",
        ConnectingArea=(area, "A01"), ResourceObject=(code, "NDE"), ResourceProvider=(provider, "NDE"), MeasurementUnit=unit,
    )  # fmt: skip
    return (
        '<PlannedResourceScheduleDocument DtdVersion="4" DtdRelease="1" DtdBDEWNachrichtenVersion="1.0f">'
        f"{_header(kind, 'A14', revision, sender, (PROVIDER, 'A39'))}{_v(DocumentDateTime=created, TimePeriodCovered=DAY_SPAN)}"
        f"<PlannedResourceTimeSeries>{fields}{_period(values)}</PlannedResourceTimeSeries></PlannedResourceScheduleDocument>"
    ).encode()


def call_off(
    value,
    *,
    setpoint=False,
    unit="MAW",
    direction=None,
    code=WIND,
    status="A10",
    provider=None,
    receiver=(PROVIDER, "A39"),
):
    """An order for the hour from noon."""
    idle = [("100.000" if setpoint else "0", "")]
    values = (
        idle * 48 + [(f"{value:.3f}", '<Reason><ReasonCode v="Z09"/></Reason>')] * 4 + idle * 44
    )
    fields = _v(
        AllocationIdentification="TS", ResourceProvider=(provider, "NDE"), BusinessType="A85" if setpoint else "A46",
        AcquiringArea=("10YCB-GERMANY--8", "A01"), ConnectingArea=(TENNET, "A01"), MeasureUnit=unit,
        Direction=direction or ("A01" if setpoint else "A02"), Status=status, ResourceObject=(code, "NDE"),
    )  # fmt: skip
    return (
        '<ActivationDocument xmlns="urn:entsoe.eu:wgedi:errp:activationdocument:5:0" DtdBDEWNachrichtenVersion="1.1f">'
        f"{_header('A96', 'A41', 1, (OPERATOR, 'A18'), receiver)}{_v(CreationDateTime='2026-12-20T12:00:00Z', ActivationTimeInterval=DAY_SPAN)}"
        f"<ActivationTimeSeries>{fields}{_period(values)}</ActivationTimeSeries></ActivationDocument>"
    ).encode()


def found(document, *master_data):
    """The short names of the master data rules that a valid document breaks."""
    report = redispatch.validate(document, master_data=master_data or message(resource()))
    assert report.valid, report.errors
    prefix = "master-data."
    return " ".join(
        sorted({f.rule.removeprefix(prefix) for f in report.warnings if f.rule.startswith(prefix)})
    )
