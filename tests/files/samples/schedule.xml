<?xml version="1.0"?>
<?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Worksheet ss:Name="Черновик"><Table>
<Row><Cell><Data ss:Type="String">Дата</Data></Cell><Cell><Data ss:Type="String">Погашение</Data></Cell></Row>
<Row><Cell><Data ss:Type="DateTime">2027-05-19T00:00:00.000</Data></Cell><Cell><Data ss:Type="Number">500</Data></Cell></Row>
</Table><WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet>
<Worksheet ss:Name="График"><Table>
<Row ss:Index="3"><Cell ss:Index="2" ss:MergeAcross="1"><Data ss:Type="String">Период</Data></Cell><Cell ss:MergeDown="1"><Data ss:Type="String">Купон</Data><Comment><Data>до налога</Data></Comment></Cell><Cell ss:MergeDown="1"><Data ss:Type="String">Погашение</Data></Cell></Row>
<Row><Cell ss:Index="2"><Data ss:Type="String">Начало</Data></Cell><Cell><Data ss:Type="String">Окончание</Data></Cell></Row>
<Row><Cell ss:Index="2"><Data ss:Type="DateTime">2027-02-17T00:00:00.000</Data></Cell><Cell><Data ss:Type="DateTime">2027-05-19T00:00:00.000</Data></Cell><Cell><Data ss:Type="Number">31.16</Data></Cell></Row>
<Row><Cell ss:Index="2"><Data ss:Type="DateTime">2027-05-19T00:00:00.000</Data></Cell><Cell><Data ss:Type="DateTime">2027-08-18T00:00:00.000</Data></Cell><Cell><Data ss:Type="Number">31.16</Data></Cell><Cell><Data ss:Type="Number">400</Data></Cell></Row>
<Row><Cell ss:Index="2"><Data ss:Type="DateTime">2027-08-18T00:00:00.000</Data></Cell><Cell><Data ss:Type="DateTime">2027-11-17T00:00:00.000</Data></Cell><Cell><Data ss:Type="Number">18.7</Data></Cell><Cell><Data ss:Type="Number">600</Data></Cell></Row>
</Table></Worksheet>
</Workbook>
