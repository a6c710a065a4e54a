<?xml version="1.0" encoding="UTF-8"?>
<Unavailability_MarketDocument xmlns="urn:iec62325.351:tc57wg16:451-6:outagedocument:3:0" DtdBDEWNachrichtenVersion="1.1b">
  <mRID>STORED</mRID>
  <revisionNumber>1</revisionNumber>
  <type>A80</type>
  <process.processType>A26</process.processType>
  <createdDateTime>2026-12-20T10:00:00Z</createdDateTime>
  <sender_MarketParticipant.mRID codingScheme="NDE">9999000003034</sender_MarketParticipant.mRID>
  <sender_MarketParticipant.marketRole.type>A27</sender_MarketParticipant.marketRole.type>
  <receiver_MarketParticipant.mRID codingScheme="NDE">9999000002028</receiver_MarketParticipant.mRID>
  <receiver_MarketParticipant.marketRole.type>A39</receiver_MarketParticipant.marketRole.type>
  <unavailability_Time_Period.timeInterval>
    <start>2026-12-20T23:00Z</start>
    <end>2026-12-21T23:00Z</end>
  </unavailability_Time_Period.timeInterval>
  <TimeSeries>
    <mRID>TS-1</mRID>
    <businessType>A53</businessType>
    <biddingZone_Domain.mRID codingScheme="A01">10YDE-EON------1</biddingZone_Domain.mRID>
    <start_DateAndOrTime.date>2026-12-20</start_DateAndOrTime.date>
    <start_DateAndOrTime.time>23:00:00Z</start_DateAndOrTime.time>
    <end_DateAndOrTime.date>2026-12-21</end_DateAndOrTime.date>
    <end_DateAndOrTime.time>23:00:00Z</end_DateAndOrTime.time>
    <quantity_Measure_Unit.name>MAW</quantity_Measure_Unit.name>
    <curveType>A03</curveType>
    <production_RegisteredResource.mRID codingScheme="NDE">CWINDPARK16</production_RegisteredResource.mRID>
    <Available_Period>
      <timeInterval>
        <start>2026-12-20T23:00Z</start>
        <end>2026-12-21T23:00Z</end>
      </timeInterval>
      <resolution>PT15M</resolution>
      <Point>
        <position>1</position>
        <quantity>0</quantity>
      </Point>
      <Point>
        <position>41</position>
        <quantity>0.01</quantity>
      </Point>
      <Point>
        <position>45</position>
        <quantity>0</quantity>
      </Point>
    </Available_Period>
    <Reason>
      <code>B19</code>
    </Reason>
  </TimeSeries>
</Unavailability_MarketDocument>
