<?xml version="1.0" encoding="UTF-8"?>
<Stammdaten xmlns="urn:kwep_stammdaten:1:0" DtdBDEWNachrichtenVersion="1.4b">
  <DocumentIdentification>STAMM-0908</DocumentIdentification>
  <DocumentType>Z03</DocumentType>
  <Erstellungszeitpunkt>2026-09-08T13:00:00Z</Erstellungszeitpunkt>
  <Sender Codierung="NDE" Code="9999000001012"/>
  <Senderrolle>A18</Senderrolle>
  <Empfaenger Codierung="NDE" Code="9999000002028"/>
  <Empfaengerrolle>A39</Empfaengerrolle>
  <Gueltig_ab>2026-09-30T22:00:00Z</Gueltig_ab>
  <Meldungsstatus>A14</Meldungsstatus>
  <SR_Objekt Codierung="NDE" Code="CWINDPARK16">
    <Klarname>MUSTERSTADT_WIND_1</Klarname>
    <Anschluss_Netzbetreiber Codierung="NDE" Code="9999000001012"/>
    <Betroffene_Netzbetreiber Codierung="NDE" Code="9999000001012" Pos="1"/>
    <Betroffene_Netzbetreiber Codierung="NDE" Code="9999000004040" Pos="2"/>
    <Einsatzverantwortlicher Codierung="NDE" Code="9999000003034"/>
    <Energietraeger>B19</Energietraeger>
    <Steuerbarkeit Fixierung="Z02">
      <Schritte Einheit="MAW" Schrittweite="0.100" Max="18.000" Min="0.000"/>
    </Steuerbarkeit>
    <Bilanzierungsmodell>Z01</Bilanzierungsmodell>
    <Individuelle_Quote>
      <Quote Einheit="P1" Wert="70.000">
        <Bilanzkreis_Ausgleichsfahrplan>11XBEISPIEL-EIN9</Bilanzkreis_Ausgleichsfahrplan>
        <Lieferant Codierung="NDE" Code="9999000003034"/>
      </Quote>
      <Quote Einheit="P1" Wert="30.000">
        <Bilanzkreis_Ausgleichsfahrplan>11XBEISPIEL-AUSG</Bilanzkreis_Ausgleichsfahrplan>
        <Lieferant Codierung="NDE" Code="9999000003034"/>
      </Quote>
    </Individuelle_Quote>
    <Regelzone>10YDE-EON------1</Regelzone>
    <Technische_Parameter>
      <Lastgradient_Erhoehung Gradient="20" Einheit="Z01">
        <Basisgroesse Einheit="MAW">18</Basisgroesse>
      </Lastgradient_Erhoehung>
    </Technische_Parameter>
    <Enthaltene_TR Codierung="NDE" Code="DWINDRAD014">
      <Typ>SEE</Typ>
      <Marktlokation Code="50000000013" Lieferrichtung="A01">
        <Tranche Code="50000000021">
          <Bilanzkreis_Tranche>11XBEISPIEL-EIN9</Bilanzkreis_Tranche>
          <Lieferant_Tranche Codierung="NDE" Code="9999000003034"/>
          <Tranchengroesse Einheit="P1" Groesse="100"/>
        </Tranche>
        <Spannungsebene_Marktlokation Code="Z03"/>
        <Messlokation Code="DE00000112345BEISPIEL000000000001"/>
      </Marktlokation>
      <Abrechnungsmodell>Z02</Abrechnungsmodell>
      <Technische_Parameter>
        <Nettonennleistung_Prod Einheit="MAW">3.6</Nettonennleistung_Prod>
        <Anlagentyp>Windrad für Schwachwind</Anlagentyp>
        <Geokoordinaten LaengeOst="9.5" BreiteNord="53.25"/>
      </Technische_Parameter>
    </Enthaltene_TR>
    <Enthaltene_TR Codierung="NDE" Code="DWINDRAD022">
      <Typ>SEE</Typ>
      <Abrechnungsmodell>Z02</Abrechnungsmodell>
      <Technische_Parameter>
        <Nettonennleistung_Prod Einheit="MAW">3.6</Nettonennleistung_Prod>
      </Technische_Parameter>
    </Enthaltene_TR>
    <Enthaltene_TR Codierung="NDE" Code="DWINDRAD030">
      <Typ>SEE</Typ>
      <Abrechnungsmodell>Z02</Abrechnungsmodell>
      <Technische_Parameter>
        <Nettonennleistung_Prod Einheit="MAW">3.6</Nettonennleistung_Prod>
      </Technische_Parameter>
    </Enthaltene_TR>
    <Enthaltene_TR Codierung="NDE" Code="DWINDRAD048">
      <Typ>SEE</Typ>
      <Abrechnungsmodell>Z02</Abrechnungsmodell>
      <Technische_Parameter>
        <Nettonennleistung_Prod Einheit="MAW">3.6</Nettonennleistung_Prod>
      </Technische_Parameter>
    </Enthaltene_TR>
    <Enthaltene_TR Codierung="NDE" Code="DWINDRAD056">
      <Typ>SEE</Typ>
      <Abrechnungsmodell>Z02</Abrechnungsmodell>
      <Technische_Parameter>
        <Nettonennleistung_Prod Einheit="MAW">3.6</Nettonennleistung_Prod>
      </Technische_Parameter>
    </Enthaltene_TR>
  </SR_Objekt>
  <SR_Objekt Codierung="NDE" Code="CSOLARFLD23">
    <Klarname>MUSTERSTADT_SOLAR_1</Klarname>
    <Anschluss_Netzbetreiber Codierung="NDE" Code="9999000001012"/>
    <Betroffene_Netzbetreiber Codierung="NDE" Code="9999000001012" Pos="1"/>
    <Betroffene_Netzbetreiber Codierung="NDE" Code="9999000004040" Pos="2"/>
    <Einsatzverantwortlicher Codierung="NDE" Code="9999000003034"/>
    <Energietraeger>B16</Energietraeger>
    <Bilanzierungsmodell>Z02</Bilanzierungsmodell>
    <Regelzone>10YDE-EON------1</Regelzone>
    <Enthaltene_TR Codierung="NDE" Code="DSOLARFLD06">
      <Typ>SEE</Typ>
      <Abrechnungsmodell>Z01</Abrechnungsmodell>
      <Technische_Parameter>
        <Nettonennleistung_Prod Einheit="MAW">8</Nettonennleistung_Prod>
      </Technische_Parameter>
    </Enthaltene_TR>
    <Enthaltene_TR Codierung="NDE" Code="DSPEICHER17">
      <Typ>SSE</Typ>
      <Abrechnungsmodell>Z01</Abrechnungsmodell>
      <Technische_Parameter>
        <Nettonennleistung_Prod Einheit="MAW">1</Nettonennleistung_Prod>
        <Nettonennleistung_Verb Einheit="MAW">1</Nettonennleistung_Verb>
      </Technische_Parameter>
    </Enthaltene_TR>
  </SR_Objekt>
</Stammdaten>
