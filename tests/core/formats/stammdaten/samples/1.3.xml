<?xml version="1.0" encoding="UTF-8"?>
<Stammdaten xmlns="urn:kwep_stammdaten:1:0" DtdBDEWNachrichtenVersion="1.3">
  <DocumentIdentification>STAMM-202406</DocumentIdentification>
  <DocumentType>Z03</DocumentType>
  <Erstellungszeitpunkt>2024-06-10T09:00:00Z</Erstellungszeitpunkt>
  <Sender Codierung="NDE" Code="9999000001012"/>
  <Senderrolle>A18</Senderrolle>
  <Empfaenger Codierung="NDE" Code="9999000002028"/>
  <Empfaengerrolle>A39</Empfaengerrolle>
  <Gueltig_ab>2024-06-30T22:00:00Z</Gueltig_ab>
  <Meldungsstatus>A14</Meldungsstatus>
  <SR_Objekt Codierung="NDE" Code="CWINDPARK16">
    <Anschluss_Netzbetreiber Codierung="NDE" Code="9999000001012"/>
    <Betroffene_Netzbetreiber Codierung="NDE" Code="9999000001012" Pos="1"/>
    <Energietraeger>B19</Energietraeger>
    <Steuerbarkeit Fixierung="Z02">
      <Schritte Einheit="P1" Schrittweite="10" Max="100" Min="0"/>
    </Steuerbarkeit>
    <Bilanzierungsmodell>Z02</Bilanzierungsmodell>
    <Regelzone>10YDE-EON------1</Regelzone>
    <Technische_Parameter>
      <Lastgradient_Nennleistung Gradient="20" Einheit="Z01">
        <Basisgroesse Einheit="MAW">3.6</Basisgroesse>
      </Lastgradient_Nennleistung>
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
      <Betrieb>
        <Stilllegungszeitpunkt_endgueltig>2040-01-01</Stilllegungszeitpunkt_endgueltig>
      </Betrieb>
      <Technische_Parameter>
        <Nettonennleistung_Prod Einheit="MAW">3.6</Nettonennleistung_Prod>
      </Technische_Parameter>
    </Enthaltene_TR>
  </SR_Objekt>
</Stammdaten>
