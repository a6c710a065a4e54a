<?xml version="1.0" encoding="UTF-8"?>
<Stammdaten xmlns="urn:kwep_stammdaten:1:0" DtdBDEWNachrichtenVersion="1.4b">
  <DocumentIdentification>STAMM-0901</DocumentIdentification>
  <DocumentType>Z02</DocumentType>
  <Erstellungszeitpunkt>2026-09-01T09:00:00Z</Erstellungszeitpunkt>
  <Sender Codierung="NDE" Code="9999000003034"/>
  <Senderrolle>A27</Senderrolle>
  <Empfaenger Codierung="NDE" Code="9999000002028"/>
  <Empfaengerrolle>A39</Empfaengerrolle>
  <Gueltig_ab>2026-09-30T22:00:00Z</Gueltig_ab>
  <Meldungsstatus>A14</Meldungsstatus>
  <SR_Objekt Codierung="NDE" Code="CWINDPARK16">
    <Klarname>MUSTERSTADT_WIND_1</Klarname>
    <Anschluss_Netzbetreiber Codierung="NDE" Code="9999000001012"/>
    <Einsatzverantwortlicher Codierung="NDE" Code="9999000003034"/>
    <Status_Duldungsfall>A02</Status_Duldungsfall>
    <Steuerbarkeit Fixierung="Z02">
      <Schritte Einheit="MAW" Schrittweite="0.100" Max="18.000" Min="0.000"/>
    </Steuerbarkeit>
    <Abrufart_Aufforderungsfall>Z01</Abrufart_Aufforderungsfall>
    <Bilanzierungsmodell>Z01</Bilanzierungsmodell>
    <Bearbeitungszeit_EIV Einheit="Z01">5</Bearbeitungszeit_EIV>
    <Regelzone>10YDE-EON------1</Regelzone>
    <Technische_Parameter>
      <Fahrbare_Mindesterzeugungsleistung Einheit="MAW">0.2</Fahrbare_Mindesterzeugungsleistung>
    </Technische_Parameter>
    <Enthaltene_TR Codierung="NDE" Code="DWINDRAD014">
      <Typ>SEE</Typ>
      <Abrechnungsmodell>Z02</Abrechnungsmodell>
    </Enthaltene_TR>
    <Enthaltene_TR Codierung="NDE" Code="DWINDRAD022">
      <Typ>SEE</Typ>
      <Abrechnungsmodell>Z02</Abrechnungsmodell>
    </Enthaltene_TR>
    <Enthaltene_TR Codierung="NDE" Code="DWINDRAD030">
      <Typ>SEE</Typ>
      <Abrechnungsmodell>Z02</Abrechnungsmodell>
    </Enthaltene_TR>
    <Enthaltene_TR Codierung="NDE" Code="DWINDRAD048">
      <Typ>SEE</Typ>
      <Abrechnungsmodell>Z02</Abrechnungsmodell>
    </Enthaltene_TR>
    <Enthaltene_TR Codierung="NDE" Code="DWINDRAD056">
      <Typ>SEE</Typ>
      <Abrechnungsmodell>Z02</Abrechnungsmodell>
    </Enthaltene_TR>
  </SR_Objekt>
  <SR_Objekt Codierung="NDE" Code="CSOLARFLD23">
    <Klarname>MUSTERSTADT_SOLAR_1</Klarname>
    <Anschluss_Netzbetreiber Codierung="NDE" Code="9999000001012"/>
    <Einsatzverantwortlicher Codierung="NDE" Code="9999000003034"/>
    <Status_Duldungsfall>A02</Status_Duldungsfall>
    <Steuerbarkeit Fixierung="Z02">
      <Stufen Einheit="P1">
        <Einzelstufe>0.000</Einzelstufe>
        <Einzelstufe>30.000</Einzelstufe>
        <Einzelstufe>60.000</Einzelstufe>
        <Einzelstufe>100.000</Einzelstufe>
      </Stufen>
    </Steuerbarkeit>
    <Abrufart_Aufforderungsfall>Z02</Abrufart_Aufforderungsfall>
    <Bilanzierungsmodell>Z02</Bilanzierungsmodell>
    <Bearbeitungszeit_EIV Einheit="Z01">5</Bearbeitungszeit_EIV>
    <Regelzone>10YDE-EON------1</Regelzone>
    <Enthaltene_TR Codierung="NDE" Code="DSOLARFLD06">
      <Typ>SEE</Typ>
      <Abrechnungsmodell>Z01</Abrechnungsmodell>
    </Enthaltene_TR>
    <Enthaltene_TR Codierung="NDE" Code="DSPEICHER17">
      <Typ>SSE</Typ>
      <Abrechnungsmodell>Z01</Abrechnungsmodell>
      <Technische_Parameter>
        <Wirkungsgrad_Speicher Einheit="P1">88.5</Wirkungsgrad_Speicher>
        <Nutzbarer_Energieinhalt_Speichers Einheit="MWH">2</Nutzbarer_Energieinhalt_Speichers>
        <Wirkleistung_Einspeichern_max Einheit="MAW">1</Wirkleistung_Einspeichern_max>
        <Wirkleistung_Ausspeichern_max Einheit="MAW">1</Wirkleistung_Ausspeichern_max>
      </Technische_Parameter>
    </Enthaltene_TR>
  </SR_Objekt>
</Stammdaten>
