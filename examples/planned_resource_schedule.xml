<?xml version="1.0" encoding="UTF-8"?>
<PlannedResourceScheduleDocument DtdVersion="4" DtdRelease="1" DtdBDEWNachrichtenVersion="1.0f">
  <DocumentIdentification v="PLAN-1025"/>
  <DocumentVersion v="1"/>
  <DocumentType v="A14"/>
  <ProcessType v="A14"/>
  <SenderIdentification v="9999000003034" codingScheme="NDE"/>
  <SenderRole v="A27"/>
  <ReceiverIdentification v="9999000002028" codingScheme="NDE"/>
  <ReceiverRole v="A39"/>
  <DocumentDateTime v="2026-10-24T12:00:00Z"/>
  <TimePeriodCovered v="2026-10-24T22:00Z/2026-10-25T23:00Z"/>
  <PlannedResourceTimeSeries>
    <TimeSeriesIdentification v="WIND"/>
    <BusinessType v="A01"/>
    <Product v="8716867000016"/>
    <ConnectingArea v="10YDE-EON------1" codingScheme="A01"/>
    <ResourceObject v="CWINDPARK16" codingScheme="NDE"/>
    <MeasurementUnit v="MAW"/>
    <Period>
      <TimeInterval v="2026-10-24T22:00Z/2026-10-25T23:00Z"/>
      <Resolution v="PT15M"/>
      <Interval><Pos v="1"/><Qty v="9.0"/></Interval>
      <Interval><Pos v="2"/><Qty v="9.656"/></Interval>
      <Interval><Pos v="3"/><Qty v="10.274"/></Interval>
      <Interval><Pos v="4"/><Qty v="10.821"/></Interval>
      <Interval><Pos v="5"/><Qty v="11.268"/></Interval>
      <Interval><Pos v="6"/><Qty v="11.6"/></Interval>
      <Interval><Pos v="7"/><Qty v="11.809"/></Interval>
      <Interval><Pos v="8"/><Qty v="11.902"/></Interval>
      <Interval><Pos v="9"/><Qty v="11.894"/></Interval>
      <Interval><Pos v="10"/><Qty v="11.813"/></Interval>
      <Interval><Pos v="11"/><Qty v="11.69"/></Interval>
      <Interval><Pos v="12"/><Qty v="11.56"/></Interval>
      <Interval><Pos v="13"/><Qty v="11.457"/></Interval>
      <Interval><Pos v="14"/><Qty v="11.411"/></Interval>
      <Interval><Pos v="15"/><Qty v="11.443"/></Interval>
      <Interval><Pos v="16"/><Qty v="11.566"/></Interval>
      <Interval><Pos v="17"/><Qty v="11.78"/></Interval>
      <Interval><Pos v="18"/><Qty v="12.074"/></Interval>
      <Interval><Pos v="19"/><Qty v="12.426"/></Interval>
      <Interval><Pos v="20"/><Qty v="12.807"/></Interval>
      <Interval><Pos v="21"/><Qty v="13.182"/></Interval>
      <Interval><Pos v="22"/><Qty v="13.515"/></Interval>
      <Interval><Pos v="23"/><Qty v="13.77"/></Interval>
      <Interval><Pos v="24"/><Qty v="13.919"/></Interval>
      <Interval><Pos v="25"/><Qty v="13.942"/></Interval>
      <Interval><Pos v="26"/><Qty v="13.83"/></Interval>
      <Interval><Pos v="27"/><Qty v="13.585"/></Interval>
      <Interval><Pos v="28"/><Qty v="13.22"/></Interval>
      <Interval><Pos v="29"/><Qty v="12.76"/></Interval>
      <Interval><Pos v="30"/><Qty v="12.237"/></Interval>
      <Interval><Pos v="31"/><Qty v="11.687"/></Interval>
      <Interval><Pos v="32"/><Qty v="11.148"/></Interval>
      <Interval><Pos v="33"/><Qty v="10.655"/></Interval>
      <Interval><Pos v="34"/><Qty v="10.236"/></Interval>
      <Interval><Pos v="35"/><Qty v="9.909"/></Interval>
      <Interval><Pos v="36"/><Qty v="9.685"/></Interval>
      <Interval><Pos v="37"/><Qty v="9.558"/></Interval>
      <Interval><Pos v="38"/><Qty v="9.516"/></Interval>
      <Interval><Pos v="39"/><Qty v="9.533"/></Interval>
      <Interval><Pos v="40"/><Qty v="9.58"/></Interval>
      <Interval><Pos v="41"/><Qty v="9.622"/></Interval>
      <Interval><Pos v="42"/><Qty v="9.625"/></Interval>
      <Interval><Pos v="43"/><Qty v="9.559"/></Interval>
      <Interval><Pos v="44"/><Qty v="9.4"/></Interval>
      <Interval><Pos v="45"/><Qty v="9.136"/></Interval>
      <Interval><Pos v="46"/><Qty v="8.764"/></Interval>
      <Interval><Pos v="47"/><Qty v="8.294"/></Interval>
      <Interval><Pos v="48"/><Qty v="7.747"/></Interval>
      <Interval><Pos v="49"/><Qty v="7.151"/></Interval>
      <Interval><Pos v="50"/><Qty v="6.543"/></Interval>
      <Interval><Pos v="51"/><Qty v="5.96"/></Interval>
      <Interval><Pos v="52"/><Qty v="5.438"/></Interval>
      <Interval><Pos v="53"/><Qty v="5.01"/></Interval>
      <Interval><Pos v="54"/><Qty v="4.699"/></Interval>
      <Interval><Pos v="55"/><Qty v="4.519"/></Interval>
      <Interval><Pos v="56"/><Qty v="4.471"/></Interval>
      <Interval><Pos v="57"/><Qty v="4.546"/></Interval>
      <Interval><Pos v="58"/><Qty v="4.722"/></Interval>
      <Interval><Pos v="59"/><Qty v="4.972"/></Interval>
      <Interval><Pos v="60"/><Qty v="5.26"/></Interval>
      <Interval><Pos v="61"/><Qty v="5.551"/></Interval>
      <Interval><Pos v="62"/><Qty v="5.811"/></Interval>
      <Interval><Pos v="63"/><Qty v="6.011"/></Interval>
      <Interval><Pos v="64"/><Qty v="6.13"/></Interval>
      <Interval><Pos v="65"/><Qty v="6.161"/></Interval>
      <Interval><Pos v="66"/><Qty v="6.104"/></Interval>
      <Interval><Pos v="67"/><Qty v="5.972"/></Interval>
      <Interval><Pos v="68"/><Qty v="5.79"/></Interval>
      <Interval><Pos v="69"/><Qty v="5.587"/></Interval>
      <Interval><Pos v="70"/><Qty v="5.398"/></Interval>
      <Interval><Pos v="71"/><Qty v="5.259"/></Interval>
      <Interval><Pos v="72"/><Qty v="5.201"/></Interval>
      <Interval><Pos v="73"/><Qty v="5.25"/></Interval>
      <Interval><Pos v="74"/><Qty v="5.423"/></Interval>
      <Interval><Pos v="75"/><Qty v="5.724"/></Interval>
      <Interval><Pos v="76"/><Qty v="6.146"/></Interval>
      <Interval><Pos v="77"/><Qty v="6.671"/></Interval>
      <Interval><Pos v="78"/><Qty v="7.272"/></Interval>
      <Interval><Pos v="79"/><Qty v="7.914"/></Interval>
      <Interval><Pos v="80"/><Qty v="8.559"/></Interval>
      <Interval><Pos v="81"/><Qty v="9.17"/></Interval>
      <Interval><Pos v="82"/><Qty v="9.714"/></Interval>
      <Interval><Pos v="83"/><Qty v="10.163"/></Interval>
      <Interval><Pos v="84"/><Qty v="10.502"/></Interval>
      <Interval><Pos v="85"/><Qty v="10.726"/></Interval>
      <Interval><Pos v="86"/><Qty v="10.84"/></Interval>
      <Interval><Pos v="87"/><Qty v="10.863"/></Interval>
      <Interval><Pos v="88"/><Qty v="10.82"/></Interval>
      <Interval><Pos v="89"/><Qty v="10.745"/></Interval>
      <Interval><Pos v="90"/><Qty v="10.671"/></Interval>
      <Interval><Pos v="91"/><Qty v="10.632"/></Interval>
      <Interval><Pos v="92"/><Qty v="10.658"/></Interval>
      <Interval><Pos v="93"/><Qty v="10.767"/></Interval>
      <Interval><Pos v="94"/><Qty v="10.972"/></Interval>
      <Interval><Pos v="95"/><Qty v="11.271"/></Interval>
      <Interval><Pos v="96"/><Qty v="11.651"/></Interval>
      <Interval><Pos v="97"/><Qty v="12.091"/></Interval>
      <Interval><Pos v="98"/><Qty v="12.558"/></Interval>
      <Interval><Pos v="99"/><Qty v="13.018"/></Interval>
      <Interval><Pos v="100"/><Qty v="13.433"/></Interval>
    </Period>
  </PlannedResourceTimeSeries>
  <PlannedResourceTimeSeries>
    <TimeSeriesIdentification v="SOLAR"/>
    <BusinessType v="A01"/>
    <Product v="8716867000016"/>
    <ConnectingArea v="10YDE-EON------1" codingScheme="A01"/>
    <ResourceObject v="CSOLARFLD23" codingScheme="NDE"/>
    <MeasurementUnit v="MAW"/>
    <Period>
      <TimeInterval v="2026-10-24T22:00Z/2026-10-25T23:00Z"/>
      <Resolution v="PT15M"/>
      <Interval><Pos v="1"/><Qty v="0"/></Interval>
      <Interval><Pos v="2"/><Qty v="0"/></Interval>
      <Interval><Pos v="3"/><Qty v="0"/></Interval>
      <Interval><Pos v="4"/><Qty v="0"/></Interval>
      <Interval><Pos v="5"/><Qty v="0"/></Interval>
      <Interval><Pos v="6"/><Qty v="0"/></Interval>
      <Interval><Pos v="7"/><Qty v="0"/></Interval>
      <Interval><Pos v="8"/><Qty v="0"/></Interval>
      <Interval><Pos v="9"/><Qty v="0"/></Interval>
      <Interval><Pos v="10"/><Qty v="0"/></Interval>
      <Interval><Pos v="11"/><Qty v="0"/></Interval>
      <Interval><Pos v="12"/><Qty v="0"/></Interval>
      <Interval><Pos v="13"/><Qty v="0"/></Interval>
      <Interval><Pos v="14"/><Qty v="0"/></Interval>
      <Interval><Pos v="15"/><Qty v="0"/></Interval>
      <Interval><Pos v="16"/><Qty v="0"/></Interval>
      <Interval><Pos v="17"/><Qty v="0"/></Interval>
      <Interval><Pos v="18"/><Qty v="0"/></Interval>
      <Interval><Pos v="19"/><Qty v="0"/></Interval>
      <Interval><Pos v="20"/><Qty v="0"/></Interval>
      <Interval><Pos v="21"/><Qty v="0"/></Interval>
      <Interval><Pos v="22"/><Qty v="0"/></Interval>
      <Interval><Pos v="23"/><Qty v="0"/></Interval>
      <Interval><Pos v="24"/><Qty v="0"/></Interval>
      <Interval><Pos v="25"/><Qty v="0"/></Interval>
      <Interval><Pos v="26"/><Qty v="0"/></Interval>
      <Interval><Pos v="27"/><Qty v="0"/></Interval>
      <Interval><Pos v="28"/><Qty v="0"/></Interval>
      <Interval><Pos v="29"/><Qty v="0"/></Interval>
      <Interval><Pos v="30"/><Qty v="0"/></Interval>
      <Interval><Pos v="31"/><Qty v="0"/></Interval>
      <Interval><Pos v="32"/><Qty v="0"/></Interval>
      <Interval><Pos v="33"/><Qty v="0"/></Interval>
      <Interval><Pos v="34"/><Qty v="0"/></Interval>
      <Interval><Pos v="35"/><Qty v="0.603"/></Interval>
      <Interval><Pos v="36"/><Qty v="1.203"/></Interval>
      <Interval><Pos v="37"/><Qty v="1.795"/></Interval>
      <Interval><Pos v="38"/><Qty v="2.375"/></Interval>
      <Interval><Pos v="39"/><Qty v="2.94"/></Interval>
      <Interval><Pos v="40"/><Qty v="3.485"/></Interval>
      <Interval><Pos v="41"/><Qty v="4.008"/></Interval>
      <Interval><Pos v="42"/><Qty v="4.506"/></Interval>
      <Interval><Pos v="43"/><Qty v="4.973"/></Interval>
      <Interval><Pos v="44"/><Qty v="5.409"/></Interval>
      <Interval><Pos v="45"/><Qty v="5.81"/></Interval>
      <Interval><Pos v="46"/><Qty v="6.172"/></Interval>
      <Interval><Pos v="47"/><Qty v="6.495"/></Interval>
      <Interval><Pos v="48"/><Qty v="6.776"/></Interval>
      <Interval><Pos v="49"/><Qty v="7.013"/></Interval>
      <Interval><Pos v="50"/><Qty v="7.204"/></Interval>
      <Interval><Pos v="51"/><Qty v="7.348"/></Interval>
      <Interval><Pos v="52"/><Qty v="7.445"/></Interval>
      <Interval><Pos v="53"/><Qty v="7.494"/></Interval>
      <Interval><Pos v="54"/><Qty v="7.494"/></Interval>
      <Interval><Pos v="55"/><Qty v="7.445"/></Interval>
      <Interval><Pos v="56"/><Qty v="7.348"/></Interval>
      <Interval><Pos v="57"/><Qty v="7.204"/></Interval>
      <Interval><Pos v="58"/><Qty v="7.013"/></Interval>
      <Interval><Pos v="59"/><Qty v="6.776"/></Interval>
      <Interval><Pos v="60"/><Qty v="6.495"/></Interval>
      <Interval><Pos v="61"/><Qty v="6.172"/></Interval>
      <Interval><Pos v="62"/><Qty v="5.81"/></Interval>
      <Interval><Pos v="63"/><Qty v="5.409"/></Interval>
      <Interval><Pos v="64"/><Qty v="4.973"/></Interval>
      <Interval><Pos v="65"/><Qty v="4.506"/></Interval>
      <Interval><Pos v="66"/><Qty v="4.008"/></Interval>
      <Interval><Pos v="67"/><Qty v="3.485"/></Interval>
      <Interval><Pos v="68"/><Qty v="2.94"/></Interval>
      <Interval><Pos v="69"/><Qty v="2.375"/></Interval>
      <Interval><Pos v="70"/><Qty v="1.795"/></Interval>
      <Interval><Pos v="71"/><Qty v="1.203"/></Interval>
      <Interval><Pos v="72"/><Qty v="0.603"/></Interval>
      <Interval><Pos v="73"/><Qty v="0"/></Interval>
      <Interval><Pos v="74"/><Qty v="0"/></Interval>
      <Interval><Pos v="75"/><Qty v="0"/></Interval>
      <Interval><Pos v="76"/><Qty v="0"/></Interval>
      <Interval><Pos v="77"/><Qty v="0"/></Interval>
      <Interval><Pos v="78"/><Qty v="0"/></Interval>
      <Interval><Pos v="79"/><Qty v="0"/></Interval>
      <Interval><Pos v="80"/><Qty v="0"/></Interval>
      <Interval><Pos v="81"/><Qty v="0"/></Interval>
      <Interval><Pos v="82"/><Qty v="0"/></Interval>
      <Interval><Pos v="83"/><Qty v="0"/></Interval>
      <Interval><Pos v="84"/><Qty v="0"/></Interval>
      <Interval><Pos v="85"/><Qty v="0"/></Interval>
      <Interval><Pos v="86"/><Qty v="0"/></Interval>
      <Interval><Pos v="87"/><Qty v="0"/></Interval>
      <Interval><Pos v="88"/><Qty v="0"/></Interval>
      <Interval><Pos v="89"/><Qty v="0"/></Interval>
      <Interval><Pos v="90"/><Qty v="0"/></Interval>
      <Interval><Pos v="91"/><Qty v="0"/></Interval>
      <Interval><Pos v="92"/><Qty v="0"/></Interval>
      <Interval><Pos v="93"/><Qty v="0"/></Interval>
      <Interval><Pos v="94"/><Qty v="0"/></Interval>
      <Interval><Pos v="95"/><Qty v="0"/></Interval>
      <Interval><Pos v="96"/><Qty v="0"/></Interval>
      <Interval><Pos v="97"/><Qty v="0"/></Interval>
      <Interval><Pos v="98"/><Qty v="0"/></Interval>
      <Interval><Pos v="99"/><Qty v="0"/></Interval>
      <Interval><Pos v="100"/><Qty v="0"/></Interval>
    </Period>
  </PlannedResourceTimeSeries>
</PlannedResourceScheduleDocument>
