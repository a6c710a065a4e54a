<?xml version="1.0" encoding="UTF-8"?>
<Kostenblatt DtdBDEWNachrichtenVersion="1.0d">
  <DocumentIdentification v="STORED"/>
  <DocumentVersion v="1"/>
  <DocumentType v="Z05"/>
  <ProcessType v="A14"/>
  <SenderIdentification v="9999000003034" codingScheme="NDE"/>
  <SenderRole v="A27"/>
  <ReceiverIdentification v="9999000002028" codingScheme="NDE"/>
  <ReceiverRole v="A39"/>
  <DocumentDateTime v="2026-12-20T10:00:00Z"/>
  <TimePeriodCovered v="2026-12-21T09:00Z/2026-12-21T10:00Z"/>
  <CostTimeSeries>
    <TimeSeriesIdentification v="TS-1"/>
    <BusinessType v="A01"/>
    <Direction v="A02"/>
    <Product v="8716867000016"/>
    <ResourceObject v="CWINDPARK16" codingScheme="NDE"/>
    <CurveType v="A03"/>
    <MeasurementUnit v="Z02"/>
    <Status v="Z01"/>
    <Period>
      <TimeInterval v="2026-12-21T09:00Z/2026-12-21T10:00Z"/>
      <Resolution v="PT15M"/>
      <Interval>
        <Pos v="1"/>
        <Qty v="0.01"/>
      </Interval>
    </Period>
  </CostTimeSeries>
</Kostenblatt>
