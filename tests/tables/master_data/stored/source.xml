<?xml version="1.0" encoding="UTF-8"?>
<Stammdaten xmlns="urn:kwep_stammdaten:1:0" DtdBDEWNachrichtenVersion="1.4b">
  <DocumentIdentification>STAMM-1220</DocumentIdentification>
  <DocumentType>Z03</DocumentType>
  <Erstellungszeitpunkt>2026-12-20T13:00:00Z</Erstellungszeitpunkt>
  <Sender Codierung="NDE" Code="9999000001012"/>
  <Senderrolle>A18</Senderrolle>
  <Empfaenger Codierung="NDE" Code="9999000002028"/>
  <Empfaengerrolle>A39</Empfaengerrolle>
  <Gueltig_ab>2026-12-31T23:00:00Z</Gueltig_ab>
  <Meldungsstatus>A16</Meldungsstatus>
  <SR_Objekt Codierung="NDE" Code="CWINDPARK16">
    <Klarname>MUSTERSTADT_WIND_1</Klarname>
    <Anschluss_Netzbetreiber Codierung="NDE" Code="9999000001012"/>
    <Betroffene_Netzbetreiber Codierung="NDE" Code="9999000001012" Pos="1"/>
    <Betroffene_Netzbetreiber Codierung="NDE" Code="9999000004040" Pos="2"/>
    <Einsatzverantwortlicher Codierung="NDE" Code="9999000003034"/>
    <Energietraeger>B19</Energietraeger>
    <Steuerbarkeit Fixierung="Z02">
      <Schritte Einheit="MAW" Schrittweite="0.100" Max="3.600" Min="0.000"/>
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
        <Basisgroesse Einheit="MAW">3.6</Basisgroesse>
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
      <Betrieb>
      </Betrieb>
      <Technische_Parameter>
        <Nettonennleistung_Prod Einheit="MAW">3.6</Nettonennleistung_Prod>
        <Anlagentyp>=Windrad für Schwachwind</Anlagentyp>
        <Geokoordinaten LaengeOst="9.5" BreiteNord="53.25"/>
      </Technische_Parameter>
    </Enthaltene_TR>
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
      </Betrieb>
      <Technische_Parameter>
        <Nettonennleistung_Prod Einheit="MAW">4.2</Nettonennleistung_Prod>
        <Anlagentyp>=Windrad für Schwachwind</Anlagentyp>
        <Geokoordinaten LaengeOst="9.5" BreiteNord="53.25"/>
      </Technische_Parameter>
    </Enthaltene_TR>
  </SR_Objekt>
  <CR_Objekt Codierung="NDE" Code="ACLUSTER019">
    <Clusternder_Netzbetreiber Codierung="NDE" Code="9999000001012"/>
    <Betroffene_Netzbetreiber Codierung="NDE" Code="9999000001012" Pos="1"/>
    <tx_Cluster Einheit="Z01">30</tx_Cluster>
    <T_Abruf_final Einheit="Z01">5</T_Abruf_final>
    <Enthaltene_Objektreferenzen>
      <SR_Objekt_Referenz Codierung="NDE" Code="CWINDPARK16"/>
      <CR_Objekt_Referenz Codierung="NDE" Code="ACLUSTER027"/>
      <SG_Objekt_Referenz Codierung="NDE" Code="B0000000012"/>
    </Enthaltene_Objektreferenzen>
  </CR_Objekt>
  <SG_Objekt Codierung="NDE" Code="B0000000012">
    <Anschluss_Netzbetreiber Codierung="NDE" Code="9999000001012"/>
    <Betroffene_Netzbetreiber Codierung="NDE" Code="9999000001012" Pos="1"/>
    <Steuerbarkeit Fixierung="Z02">
      <Stufen Einheit="P1">
        <Einzelstufe>0.000</Einzelstufe>
        <Einzelstufe>60.000</Einzelstufe>
        <Einzelstufe>100.000</Einzelstufe>
      </Stufen>
    </Steuerbarkeit>
    <T_Abruf_final Einheit="Z01">5</T_Abruf_final>
    <Enthaltene_Objektreferenzen>
      <SR_Objekt_Referenz Codierung="NDE" Code="CWINDPARK16"/>
    </Enthaltene_Objektreferenzen>
  </SG_Objekt>
  <Existenzende>
    <Objektreferenz Codierung="NDE" Code="CSOLARFLD23"/>
  </Existenzende>
  <Bilanzkreis_Ausgleichsfahrplan_anfNB>
    <SR_Objekt_Referenz Codierung="NDE" Code="CWINDPARK16"/>
    <anfordernder_Netzbetreiber>
      <Bilanzkreis_anfNB>11XBEISPIEL-AUSG</Bilanzkreis_anfNB>
      <Marktpartner_ID Codierung="A10" Code="9999000001012"/>
    </anfordernder_Netzbetreiber>
  </Bilanzkreis_Ausgleichsfahrplan_anfNB>
</Stammdaten>
