<?xml version="1.0" encoding="utf-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body><KeyRateXMLResponse><KeyRateXMLResult><KeyRate>
<KR><DT>2026-02-16T00:00:00+03:00</DT><Rate>15.50</Rate></KR>
<KR><DT>2026-02-13T00:00:00+03:00</DT><Rate>16.00</Rate></KR>
</KeyRate></KeyRateXMLResult></KeyRateXMLResponse></soap:Body></soap:Envelope>
