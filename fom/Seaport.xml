<?xml version="1.0" encoding="UTF-8"?>
<objectModel xmlns="http://standards.ieee.org/IEEE1516-2010">
  <modelIdentification>
    <name>Seaport</name>
    <type>FOM</type>
    <version>1.0</version>
    <securityClassification>Unclassified</securityClassification>
    <description>Cargo that passes from a rail yard through a port to ships, for Plenum's demo.</description>
  </modelIdentification>
  <objects>
    <objectClass>
      <name>HLAobjectRoot</name>
      <objectClass>
        <name>Cargo</name>
        <sharing>PublishSubscribe</sharing>
        <attribute>
          <name>Serial</name>
          <dataType>SerialNumber</dataType>
          <updateType>Conditional</updateType>
          <updateCondition>On taking custody</updateCondition>
          <ownership>DivestAcquire</ownership>
          <sharing>PublishSubscribe</sharing>
          <transportation>HLAreliable</transportation>
          <order>TimeStamp</order>
        </attribute>
        <attribute>
          <name>Contents</name>
          <dataType>Checksum</dataType>
          <updateType>Conditional</updateType>
          <updateCondition>On taking custody</updateCondition>
          <ownership>DivestAcquire</ownership>
          <sharing>PublishSubscribe</sharing>
          <transportation>HLAreliable</transportation>
          <order>TimeStamp</order>
        </attribute>
      </objectClass>
    </objectClass>
  </objects>
  <dataTypes>
    <simpleDataTypes>
      <simpleData>
        <name>SerialNumber</name>
        <representation>HLAinteger32BE</representation>
        <semantics>The item's place in the booking, from 0</semantics>
      </simpleData>
      <simpleData>
        <name>Checksum</name>
        <representation>HLAinteger64BE</representation>
        <semantics>Of the packing list</semantics>
      </simpleData>
    </simpleDataTypes>
  </dataTypes>
</objectModel>
