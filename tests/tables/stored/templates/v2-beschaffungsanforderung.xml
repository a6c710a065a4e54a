<?xml version="1.0" encoding="UTF-8"?>
<Beschaffungsanforderung DtdBDEWNachrichtenVersion="1.0a">
  <DocumentIdentification v="STORED"/>
  <DocumentVersion v="1"/>
  <DocumentType v="Z07"/>
  <ProcessType v="A14"/>
  <SenderIdentification v="9999000003034" codingScheme="NDE"/>
  <SenderRole v="A18"/>
  <ReceiverIdentification v="9999000002028" codingScheme="NDE"/>
  <ReceiverRole v="A39"/>
  <DocumentDateTime v="2024-09-20T10:00:00Z"/>
  <TimePeriodCovered v="2024-09-20T22:00Z/2024-09-21T22:00Z"/>
  <ScheduleTimeSeries>
    <TimeSeriesIdentification v="TS-1"/>
    <BusinessType v="A02"/>
    <Product v="8716867000016"/>
    <InArea v="10YDE-EON------1" codingScheme="A01"/>
    <OutArea v="10YDE-EON------1" codingScheme="A01"/>
    <InParty v="11XBEISPIEL-EIN9" codingScheme="A01"/>
    <OutParty v="11XBEISPIEL-EIN9" codingScheme="A01"/>
    <MeasurementUnit v="MAW"/>
    <Period>
      <TimeInterval v="2024-09-20T22:00Z/2024-09-21T22:00Z"/>
      <Resolution v="PT15M"/>
      <Interval>
        <Pos v="1"/>
        <Qty v="0.01"/>
      </Interval>
      <Interval>
        <Pos v="2"/>
        <Qty v="0.02"/>
      </Interval>
      <Interval>
        <Pos v="3"/>
        <Qty v="0.03"/>
      </Interval>
      <Interval>
        <Pos v="4"/>
        <Qty v="0.04"/>
      </Interval>
      <Interval>
        <Pos v="5"/>
        <Qty v="0.05"/>
      </Interval>
      <Interval>
        <Pos v="6"/>
        <Qty v="0.06"/>
      </Interval>
      <Interval>
        <Pos v="7"/>
        <Qty v="0.07"/>
      </Interval>
      <Interval>
        <Pos v="8"/>
        <Qty v="0.08"/>
      </Interval>
      <Interval>
        <Pos v="9"/>
        <Qty v="0.09"/>
      </Interval>
      <Interval>
        <Pos v="10"/>
        <Qty v="0.1"/>
      </Interval>
      <Interval>
        <Pos v="11"/>
        <Qty v="0.11"/>
      </Interval>
      <Interval>
        <Pos v="12"/>
        <Qty v="0.12"/>
      </Interval>
      <Interval>
        <Pos v="13"/>
        <Qty v="0.13"/>
      </Interval>
      <Interval>
        <Pos v="14"/>
        <Qty v="0.14"/>
      </Interval>
      <Interval>
        <Pos v="15"/>
        <Qty v="0.15"/>
      </Interval>
      <Interval>
        <Pos v="16"/>
        <Qty v="0.16"/>
      </Interval>
      <Interval>
        <Pos v="17"/>
        <Qty v="0.17"/>
      </Interval>
      <Interval>
        <Pos v="18"/>
        <Qty v="0.18"/>
      </Interval>
      <Interval>
        <Pos v="19"/>
        <Qty v="0.19"/>
      </Interval>
      <Interval>
        <Pos v="20"/>
        <Qty v="0.2"/>
      </Interval>
      <Interval>
        <Pos v="21"/>
        <Qty v="0.21"/>
      </Interval>
      <Interval>
        <Pos v="22"/>
        <Qty v="0.22"/>
      </Interval>
      <Interval>
        <Pos v="23"/>
        <Qty v="0.23"/>
      </Interval>
      <Interval>
        <Pos v="24"/>
        <Qty v="0.24"/>
      </Interval>
      <Interval>
        <Pos v="25"/>
        <Qty v="0.25"/>
      </Interval>
      <Interval>
        <Pos v="26"/>
        <Qty v="0.26"/>
      </Interval>
      <Interval>
        <Pos v="27"/>
        <Qty v="0.27"/>
      </Interval>
      <Interval>
        <Pos v="28"/>
        <Qty v="0.28"/>
      </Interval>
      <Interval>
        <Pos v="29"/>
        <Qty v="0.29"/>
      </Interval>
      <Interval>
        <Pos v="30"/>
        <Qty v="0.3"/>
      </Interval>
      <Interval>
        <Pos v="31"/>
        <Qty v="0.31"/>
      </Interval>
      <Interval>
        <Pos v="32"/>
        <Qty v="0.32"/>
      </Interval>
      <Interval>
        <Pos v="33"/>
        <Qty v="0.33"/>
      </Interval>
      <Interval>
        <Pos v="34"/>
        <Qty v="0.34"/>
      </Interval>
      <Interval>
        <Pos v="35"/>
        <Qty v="0.35"/>
      </Interval>
      <Interval>
        <Pos v="36"/>
        <Qty v="0.36"/>
      </Interval>
      <Interval>
        <Pos v="37"/>
        <Qty v="0.37"/>
      </Interval>
      <Interval>
        <Pos v="38"/>
        <Qty v="0.38"/>
      </Interval>
      <Interval>
        <Pos v="39"/>
        <Qty v="0.39"/>
      </Interval>
      <Interval>
        <Pos v="40"/>
        <Qty v="0.4"/>
      </Interval>
      <Interval>
        <Pos v="41"/>
        <Qty v="0.41"/>
      </Interval>
      <Interval>
        <Pos v="42"/>
        <Qty v="0.42"/>
      </Interval>
      <Interval>
        <Pos v="43"/>
        <Qty v="0.43"/>
      </Interval>
      <Interval>
        <Pos v="44"/>
        <Qty v="0.44"/>
      </Interval>
      <Interval>
        <Pos v="45"/>
        <Qty v="0.45"/>
      </Interval>
      <Interval>
        <Pos v="46"/>
        <Qty v="0.46"/>
      </Interval>
      <Interval>
        <Pos v="47"/>
        <Qty v="0.47"/>
      </Interval>
      <Interval>
        <Pos v="48"/>
        <Qty v="0.48"/>
      </Interval>
      <Interval>
        <Pos v="49"/>
        <Qty v="0.49"/>
      </Interval>
      <Interval>
        <Pos v="50"/>
        <Qty v="0.5"/>
      </Interval>
      <Interval>
        <Pos v="51"/>
        <Qty v="0.51"/>
      </Interval>
      <Interval>
        <Pos v="52"/>
        <Qty v="0.52"/>
      </Interval>
      <Interval>
        <Pos v="53"/>
        <Qty v="0.53"/>
      </Interval>
      <Interval>
        <Pos v="54"/>
        <Qty v="0.54"/>
      </Interval>
      <Interval>
        <Pos v="55"/>
        <Qty v="0.55"/>
      </Interval>
      <Interval>
        <Pos v="56"/>
        <Qty v="0.56"/>
      </Interval>
      <Interval>
        <Pos v="57"/>
        <Qty v="0.57"/>
      </Interval>
      <Interval>
        <Pos v="58"/>
        <Qty v="0.58"/>
      </Interval>
      <Interval>
        <Pos v="59"/>
        <Qty v="0.59"/>
      </Interval>
      <Interval>
        <Pos v="60"/>
        <Qty v="0.6"/>
      </Interval>
      <Interval>
        <Pos v="61"/>
        <Qty v="0.61"/>
      </Interval>
      <Interval>
        <Pos v="62"/>
        <Qty v="0.62"/>
      </Interval>
      <Interval>
        <Pos v="63"/>
        <Qty v="0.63"/>
      </Interval>
      <Interval>
        <Pos v="64"/>
        <Qty v="0.64"/>
      </Interval>
      <Interval>
        <Pos v="65"/>
        <Qty v="0.65"/>
      </Interval>
      <Interval>
        <Pos v="66"/>
        <Qty v="0.66"/>
      </Interval>
      <Interval>
        <Pos v="67"/>
        <Qty v="0.67"/>
      </Interval>
      <Interval>
        <Pos v="68"/>
        <Qty v="0.68"/>
      </Interval>
      <Interval>
        <Pos v="69"/>
        <Qty v="0.69"/>
      </Interval>
      <Interval>
        <Pos v="70"/>
        <Qty v="0.7"/>
      </Interval>
      <Interval>
        <Pos v="71"/>
        <Qty v="0.71"/>
      </Interval>
      <Interval>
        <Pos v="72"/>
        <Qty v="0.72"/>
      </Interval>
      <Interval>
        <Pos v="73"/>
        <Qty v="0.73"/>
      </Interval>
      <Interval>
        <Pos v="74"/>
        <Qty v="0.74"/>
      </Interval>
      <Interval>
        <Pos v="75"/>
        <Qty v="0.75"/>
      </Interval>
      <Interval>
        <Pos v="76"/>
        <Qty v="0.76"/>
      </Interval>
      <Interval>
        <Pos v="77"/>
        <Qty v="0.77"/>
      </Interval>
      <Interval>
        <Pos v="78"/>
        <Qty v="0.78"/>
      </Interval>
      <Interval>
        <Pos v="79"/>
        <Qty v="0.79"/>
      </Interval>
      <Interval>
        <Pos v="80"/>
        <Qty v="0.8"/>
      </Interval>
      <Interval>
        <Pos v="81"/>
        <Qty v="0.81"/>
      </Interval>
      <Interval>
        <Pos v="82"/>
        <Qty v="0.82"/>
      </Interval>
      <Interval>
        <Pos v="83"/>
        <Qty v="0.83"/>
      </Interval>
      <Interval>
        <Pos v="84"/>
        <Qty v="0.84"/>
      </Interval>
      <Interval>
        <Pos v="85"/>
        <Qty v="0.85"/>
      </Interval>
      <Interval>
        <Pos v="86"/>
        <Qty v="0.86"/>
      </Interval>
      <Interval>
        <Pos v="87"/>
        <Qty v="0.87"/>
      </Interval>
      <Interval>
        <Pos v="88"/>
        <Qty v="0.88"/>
      </Interval>
      <Interval>
        <Pos v="89"/>
        <Qty v="0.89"/>
      </Interval>
      <Interval>
        <Pos v="90"/>
        <Qty v="0.9"/>
      </Interval>
      <Interval>
        <Pos v="91"/>
        <Qty v="0.91"/>
      </Interval>
      <Interval>
        <Pos v="92"/>
        <Qty v="0.92"/>
      </Interval>
      <Interval>
        <Pos v="93"/>
        <Qty v="0.93"/>
      </Interval>
      <Interval>
        <Pos v="94"/>
        <Qty v="0.94"/>
      </Interval>
      <Interval>
        <Pos v="95"/>
        <Qty v="0.95"/>
      </Interval>
      <Interval>
        <Pos v="96"/>
        <Qty v="0.96"/>
      </Interval>
    </Period>
  </ScheduleTimeSeries>
</Beschaffungsanforderung>
