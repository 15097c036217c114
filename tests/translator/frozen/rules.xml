<?xml version="1.0" encoding="UTF-8"?>
<featureModel>
  <struct>
    <and name="Oven" abstract="true">
      <description>Free-standing</description>
      <feature name="Lamp"/>
      <feature name="Door" mandatory="true"/>
      <feature name="Timer"/>
      <alt name="Heat">
        <feature name="Gas" mandatory="true"/>
        <feature name="Coil"/>
      </alt>
      <or name="Extras">
        <feature name="Grill &amp; spit"/>
      </or>
    </and>
  </struct>
  <constraints>
    <rule><atmost1><var>Lamp</var><var>Timer</var><not><var>Gas</var></not></atmost1></rule>
    <rule><disj><var>Gas</var><disj><var>Coil</var><conj><var>Lamp</var></conj></disj></disj></rule>
    <rule><imp><var>Grill &amp; spit</var><eq><var>Lamp</var><var>Timer</var></eq></imp></rule>
  </constraints>
</featureModel>
