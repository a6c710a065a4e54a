<?xml version="1.0" encoding="UTF-8"?>
<ActivationDocument xmlns="urn:entsoe.eu:wgedi:errp:activationdocument:5:0" DtdBDEWNachrichtenVersion="1.1f">
  <DocumentIdentification v="STORED"/>
  <DocumentVersion v="1"/>
  <DocumentType v="A96"/>
  <ProcessType v="A41"/>
  <SenderIdentification v="9999000003034" codingScheme="NDE"/>
  <SenderRole v="A18"/>
  <ReceiverIdentification v="9999000002028" codingScheme="NDE"/>
  <ReceiverRole v="A39"/>
  <CreationDateTime v="2026-12-20T10:00:00Z"/>
  <ActivationTimeInterval v="2026-12-20T23:00Z/2026-12-21T23:00Z"/>
  <ActivationTimeSeries>
    <AllocationIdentification v="TS-1"/>
    <BusinessType v="A46"/>
    <AcquiringArea v="10YCB-GERMANY--8" codingScheme="A01"/>
    <ConnectingArea v="10YDE-EON------1" codingScheme="A01"/>
    <MeasureUnit v="MAW"/>
    <Direction v="A02"/>
    <Status v="A10"/>
    <ResourceObject v="CWINDPARK16" codingScheme="NDE"/>
    <Period>
      <TimeInterval v="2026-12-20T23:00Z/2026-12-21T23:00Z"/>
      <Resolution v="PT15M"/>
      <Interval>
        <Pos v="1"/>
        <Qty v="0.01"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="2"/>
        <Qty v="0.02"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="3"/>
        <Qty v="0.03"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="4"/>
        <Qty v="0.04"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="5"/>
        <Qty v="0.05"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="6"/>
        <Qty v="0.06"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="7"/>
        <Qty v="0.07"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="8"/>
        <Qty v="0.08"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="9"/>
        <Qty v="0.09"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="10"/>
        <Qty v="0.1"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="11"/>
        <Qty v="0.11"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="12"/>
        <Qty v="0.12"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="13"/>
        <Qty v="0.13"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="14"/>
        <Qty v="0.14"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="15"/>
        <Qty v="0.15"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="16"/>
        <Qty v="0.16"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="17"/>
        <Qty v="0.17"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="18"/>
        <Qty v="0.18"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="19"/>
        <Qty v="0.19"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="20"/>
        <Qty v="0.2"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="21"/>
        <Qty v="0.21"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="22"/>
        <Qty v="0.22"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="23"/>
        <Qty v="0.23"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="24"/>
        <Qty v="0.24"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="25"/>
        <Qty v="0.25"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="26"/>
        <Qty v="0.26"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="27"/>
        <Qty v="0.27"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="28"/>
        <Qty v="0.28"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="29"/>
        <Qty v="0.29"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="30"/>
        <Qty v="0.3"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="31"/>
        <Qty v="0.31"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="32"/>
        <Qty v="0.32"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="33"/>
        <Qty v="0.33"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="34"/>
        <Qty v="0.34"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="35"/>
        <Qty v="0.35"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="36"/>
        <Qty v="0.36"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="37"/>
        <Qty v="0.37"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="38"/>
        <Qty v="0.38"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="39"/>
        <Qty v="0.39"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="40"/>
        <Qty v="0.4"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="41"/>
        <Qty v="0.41"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="42"/>
        <Qty v="0.42"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="43"/>
        <Qty v="0.43"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="44"/>
        <Qty v="0.44"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="45"/>
        <Qty v="0.45"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="46"/>
        <Qty v="0.46"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="47"/>
        <Qty v="0.47"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="48"/>
        <Qty v="0.48"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="49"/>
        <Qty v="0.49"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="50"/>
        <Qty v="0.5"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="51"/>
        <Qty v="0.51"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="52"/>
        <Qty v="0.52"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="53"/>
        <Qty v="0.53"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="54"/>
        <Qty v="0.54"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="55"/>
        <Qty v="0.55"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="56"/>
        <Qty v="0.56"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="57"/>
        <Qty v="0.57"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="58"/>
        <Qty v="0.58"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="59"/>
        <Qty v="0.59"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="60"/>
        <Qty v="0.6"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="61"/>
        <Qty v="0.61"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="62"/>
        <Qty v="0.62"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="63"/>
        <Qty v="0.63"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="64"/>
        <Qty v="0.64"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="65"/>
        <Qty v="0.65"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="66"/>
        <Qty v="0.66"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="67"/>
        <Qty v="0.67"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="68"/>
        <Qty v="0.68"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="69"/>
        <Qty v="0.69"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="70"/>
        <Qty v="0.7"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="71"/>
        <Qty v="0.71"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="72"/>
        <Qty v="0.72"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="73"/>
        <Qty v="0.73"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="74"/>
        <Qty v="0.74"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="75"/>
        <Qty v="0.75"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="76"/>
        <Qty v="0.76"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="77"/>
        <Qty v="0.77"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="78"/>
        <Qty v="0.78"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="79"/>
        <Qty v="0.79"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="80"/>
        <Qty v="0.8"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="81"/>
        <Qty v="0.81"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="82"/>
        <Qty v="0.82"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="83"/>
        <Qty v="0.83"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="84"/>
        <Qty v="0.84"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="85"/>
        <Qty v="0.85"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="86"/>
        <Qty v="0.86"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="87"/>
        <Qty v="0.87"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="88"/>
        <Qty v="0.88"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="89"/>
        <Qty v="0.89"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="90"/>
        <Qty v="0.9"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="91"/>
        <Qty v="0.91"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="92"/>
        <Qty v="0.92"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="93"/>
        <Qty v="0.93"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="94"/>
        <Qty v="0.94"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="95"/>
        <Qty v="0.95"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
      <Interval>
        <Pos v="96"/>
        <Qty v="0.96"/>
        <Reason>
          <ReasonCode v="Z05"/>
        </Reason>
      </Interval>
    </Period>
  </ActivationTimeSeries>
</ActivationDocument>
