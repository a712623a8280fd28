<?xml version="1.0" encoding="UTF-8"?>
<objectModel xmlns="http://standards.ieee.org/IEEE1516-2010">
  <modelIdentification>
    <name>Bench</name>
    <type>FOM</type>
    <version>1.0</version>
    <securityClassification>Unclassified</securityClassification>
    <description>One attribute of any size, for Plenum's benchmark.</description>
  </modelIdentification>
  <objects>
    <objectClass>
      <name>HLAobjectRoot</name>
      <objectClass>
        <name>Source</name>
        <sharing>PublishSubscribe</sharing>
        <attribute>
          <name>Payload</name>
          <dataType>NA</dataType>
          <updateType>Conditional</updateType>
          <updateCondition>On change</updateCondition>
          <ownership>DivestAcquire</ownership>
          <sharing>PublishSubscribe</sharing>
          <transportation>HLAreliable</transportation>
          <order>Receive</order>
        </attribute>
      </objectClass>
    </objectClass>
  </objects>
</objectModel>
