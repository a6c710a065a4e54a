<?xml version="1.0" encoding="UTF-8"?>
<StatusRequest_MarketDocument xmlns="urn:iec62325.351:tc57wg16:451-5:statusrequestdocument:4:1" DtdBDEWNachrichtenVersion="1.0">
  <mRID>STATUS-0114</mRID>
  <type>A60</type>
  <sender_MarketParticipant.mRID codingScheme="NDE">9999000004040</sender_MarketParticipant.mRID>
  <sender_MarketParticipant.marketRole.type>A18</sender_MarketParticipant.marketRole.type>
  <receiver_MarketParticipant.mRID codingScheme="NDE">9999000001012</receiver_MarketParticipant.mRID>
  <receiver_MarketParticipant.marketRole.type>A18</receiver_MarketParticipant.marketRole.type>
  <createdDateTime>2024-01-14T13:00:00Z</createdDateTime>
  <AttributeInstanceComponent>
    <attribute>RequestedReturnDocumentType</attribute>
    <attributeValue>A17</attributeValue>
  </AttributeInstanceComponent>
</StatusRequest_MarketDocument>
