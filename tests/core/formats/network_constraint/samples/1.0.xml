<?xml version="1.0" encoding="UTF-8"?>
<NetworkConstraintDocument DtdVersion="4" DtdRelease="1" DtdBDEWNachrichtenVersion="1.0">
  <DocumentIdentification v="ENGPASS-0112"/>
  <DocumentVersion v="1"/>
  <DocumentType v="B15"/>
  <ProcessType v="A14"/>
  <SenderIdentification v="9999000001012" codingScheme="NDE"/>
  <SenderRole v="A18"/>
  <ReceiverIdentification v="9999000002028" codingScheme="NDE"/>
  <ReceiverRole v="A39"/>
  <DocumentDateTime v="2022-01-12T21:50:00Z"/>
  <TimePeriodCovered v="2022-01-11T23:00Z/2022-01-12T23:00Z"/>
  <NetworkConstraintTimeSeries>
    <TimeSeriesIdentification v="TS-1"/>
    <BusinessType v="A77"/>
    <Direction v="A01"/>
    <ConnectingArea v="10YDE-EON------1" codingScheme="A01"/>
    <ResourceObject v="0b7d2c54-91aa-4e1f-8c36-5d20f4a7e9b1" codingScheme="Z01"/>
    <MeasurementUnit v="MAW"/>
    <Period>
      <TimeInterval v="2022-01-12T22:00Z/2022-01-12T23:00Z"/>
      <Resolution v="PT15M"/>
      <Interval><Pos v="1"/><Qty v="12.5"/></Interval>
      <Interval><Pos v="2"/><Qty v="12.5"/></Interval>
      <Interval><Pos v="3"/><Qty v="12.5"/></Interval>
      <Interval><Pos v="4"/><Qty v="12.5"/></Interval>
    </Period>
  </NetworkConstraintTimeSeries>
  <NetworkConstraintTimeSeries>
    <TimeSeriesIdentification v="TS-2"/>
    <BusinessType v="B59"/>
    <Direction v="A01"/>
    <ConnectingArea v="10YDE-EON------1" codingScheme="A01"/>
    <ResourceObject v="CWINDPARK16" codingScheme="NDE"/>
    <GridElement v="0b7d2c54-91aa-4e1f-8c36-5d20f4a7e9b1" codingScheme="Z01"/>
    <MeasurementUnit v="C62"/>
    <Period>
      <TimeInterval v="2022-01-12T22:00Z/2022-01-12T23:00Z"/>
      <Resolution v="PT15M"/>
      <Interval><Pos v="1"/><Qty v="0.35"/></Interval>
      <Interval><Pos v="2"/><Qty v="0.35"/></Interval>
      <Interval><Pos v="3"/><Qty v="0.35"/></Interval>
      <Interval><Pos v="4"/><Qty v="0.35"/></Interval>
    </Period>
  </NetworkConstraintTimeSeries>
</NetworkConstraintDocument>
