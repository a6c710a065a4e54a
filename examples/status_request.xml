<?xml version="1.0" encoding="UTF-8"?>
<StatusRequest_MarketDocument xmlns="urn:iec62325.351:tc57wg16:451-5:statusrequestdocument:4:1" DtdBDEWNachrichtenVersion="1.1">
  <mRID>ERREICHBARKEIT-1220</mRID>
  <type>Z15</type>
  <sender_MarketParticipant.mRID codingScheme="NDE">9999000002028</sender_MarketParticipant.mRID>
  <sender_MarketParticipant.marketRole.type>A39</sender_MarketParticipant.marketRole.type>
  <receiver_MarketParticipant.mRID codingScheme="NDE">9999000001012</receiver_MarketParticipant.mRID>
  <receiver_MarketParticipant.marketRole.type>A18</receiver_MarketParticipant.marketRole.type>
  <createdDateTime>2026-12-20T13:00:00Z</createdDateTime>
  <MktActivityRecord>
    <MarketParticipant.mRID codingScheme="NDE">9999000003034</MarketParticipant.mRID>
    <status>A03</status>
  </MktActivityRecord>
</StatusRequest_MarketDocument>
