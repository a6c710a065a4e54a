<?xml version="1.0" encoding="UTF-8"?>
<Kaskade xmlns="urn:iec62325.351:tc57wg16:451-6:outagedocument:3:0" DtdBDEWNachrichtenVersion="1.0">
  <createdDateTime>2026-12-20T10:00:00Z</createdDateTime>
  <mRID>STORED</mRID>
  <revisionNumber>1</revisionNumber>
  <status>
    <value>A10</value>
  </status>
  <type>Z16</type>
  <sender_MarketParticipant.mRID codingScheme="NDE">9999000003034</sender_MarketParticipant.mRID>
  <sender_MarketParticipant.marketRole.type>A18</sender_MarketParticipant.marketRole.type>
  <receiver_MarketParticipant.mRID codingScheme="NDE">9999000002028</receiver_MarketParticipant.mRID>
  <receiver_MarketParticipant.marketRole.type>A18</receiver_MarketParticipant.marketRole.type>
  <TimeSeries>
    <mRID>TS-1</mRID>
    <businessType>A01</businessType>
    <biddingZone_Domain.mRID codingScheme="A01">10YDE-EON------1</biddingZone_Domain.mRID>
    <quantity_Measure_Unit.name>MAW</quantity_Measure_Unit.name>
    <curveType>A03</curveType>
    <Available_Period>
      <timeInterval>
        <start>2026-12-21T09:00Z</start>
        <end>2026-12-21T10:00Z</end>
      </timeInterval>
      <resolution>PT1M</resolution>
      <Point>
        <position>1</position>
        <quantity>0.01</quantity>
      </Point>
    </Available_Period>
    <Reason>
      <code>Z20</code>
    </Reason>
  </TimeSeries>
</Kaskade>
