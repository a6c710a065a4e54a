<AcknowledgementDocument DtdVersion="5" DtdRelease="1" DtdBDEWNachrichtenVersion="1.0g">
  <DocumentIdentification v="232d7c9108c31c7f4c46ada5dbce634865d"/>
  <DocumentDateTime v="2026-12-20T13:01:00Z"/>
  <SenderIdentification v="9999000002028" codingScheme="NDE"/>
  <SenderRole v="A39"/>
  <ReceiverIdentification v="9999000003034" codingScheme="NDE"/>
  <ReceiverRole v="A27"/>
  <ReceivingDocumentIdentification v="KOSTEN-1221"/>
  <ReceivingDocumentVersion v="1"/>
  <ReceivingDocumentType v="Z05"/>
  <DateTimeReceivingDocument v="2026-12-20T13:00:00Z"/>
  <Reason>
    <ReasonCode v="A01"/>
  </Reason>
</AcknowledgementDocument>
