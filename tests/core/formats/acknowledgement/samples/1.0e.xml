<?xml version="1.0" encoding="UTF-8"?>
<AcknowledgementDocument DtdVersion="5" DtdRelease="1" DtdBDEWNachrichtenVersion="1.0e">
  <DocumentIdentification v="ACK-PLAN-0115"/>
  <DocumentDateTime v="2025-01-14T12:00:40Z"/>
  <SenderIdentification v="9999000002028" codingScheme="NDE"/>
  <SenderRole v="A39"/>
  <ReceiverIdentification v="9999000003034" codingScheme="NDE"/>
  <ReceiverRole v="A27"/>
  <ReceivingDocumentIdentification v="PLAN-0115"/>
  <ReceivingDocumentVersion v="1"/>
  <ReceivingDocumentType v="A14"/>
  <DateTimeReceivingDocument v="2025-01-14T12:00:00Z"/>
  <Reason>
    <ReasonCode v="A01"/>
  </Reason>
</AcknowledgementDocument>
