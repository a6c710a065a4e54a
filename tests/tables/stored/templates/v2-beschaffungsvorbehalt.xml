<?xml version="1.0" encoding="UTF-8"?>
<Beschaffungsvorbehalt DtdBDEWNachrichtenVersion="1.0a">
  <DocumentIdentification v="STORED"/>
  <DocumentVersion v="1"/>
  <DocumentType v="Z06"/>
  <ProcessType v="A14"/>
  <SenderIdentification v="9999000003034" codingScheme="NDE"/>
  <SenderRole v="A18"/>
  <ReceiverIdentification v="9999000002028" codingScheme="NDE"/>
  <DocumentDateTime v="2024-09-20T10:00:00Z"/>
  <ReceiverRole v="A39"/>
  <TimePeriodCovered v="2024-09-20T22:00Z/2024-09-21T22:00Z"/>
  <PlannedResourceTimeSeries>
    <TimeSeriesIdentification v="TS-1"/>
    <BusinessType v="B37"/>
    <AcquiringArea v="10YCB-GERMANY--8" codingScheme="A01"/>
    <Period>
      <TimeInterval v="2024-09-20T22:00Z/2024-09-21T22:00Z"/>
      <Resolution v="PT15M"/>
      <Interval>
        <Pos v="1"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="2"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="3"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="4"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="5"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="6"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="7"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="8"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="9"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="10"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="11"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="12"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="13"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="14"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="15"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="16"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="17"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="18"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="19"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="20"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="21"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="22"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="23"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="24"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="25"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="26"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="27"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="28"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="29"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="30"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="31"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="32"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="33"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="34"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="35"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="36"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="37"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="38"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="39"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="40"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="41"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="42"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="43"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="44"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="45"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="46"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="47"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="48"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="49"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="50"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="51"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="52"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="53"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="54"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="55"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="56"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="57"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="58"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="59"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="60"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="61"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="62"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="63"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="64"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="65"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="66"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="67"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="68"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="69"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="70"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="71"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="72"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="73"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="74"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="75"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="76"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="77"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="78"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="79"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="80"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="81"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="82"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="83"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="84"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="85"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="86"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="87"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="88"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="89"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="90"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="91"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="92"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="93"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="94"/>
        <Status v="A21"/>
      </Interval>
      <Interval>
        <Pos v="95"/>
        <Status v="A22"/>
      </Interval>
      <Interval>
        <Pos v="96"/>
        <Status v="A21"/>
      </Interval>
    </Period>
  </PlannedResourceTimeSeries>
</Beschaffungsvorbehalt>
