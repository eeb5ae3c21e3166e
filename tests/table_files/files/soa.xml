<?xml version="1.0" encoding="utf-8"?>
<XTbML>
  <ContentClassification>
    <TableIdentity>0</TableIdentity>
    <ContentType>Population Mortality</ContentType>
    <TableName>A small table</TableName>
  </ContentClassification>
  <Table>
    <MetaData>
      <ScalingFactor>0</ScalingFactor>
      <AxisDef id="Age"><AxisName>Age</AxisName></AxisDef>
    </MetaData>
    <Values>
      <Axis>
        <Y t="60">0.01</Y>
        <Y t="61">0.02</Y>
        <Y t="62">0.05</Y>
        <Y t="63">0.1</Y>
      </Axis>
    </Values>
  </Table>
</XTbML>
