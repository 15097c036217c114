<featureModel>
  <struct>
    <and name="Kettle">
      <alt name="Body" mandatory="true"><feature name="Glass"/><feature name="Steel"/></alt>
      <feature name="Timer"/>
      <feature name="Light"/>
      <or name="Filter"><feature name="Mesh"/><feature name="Carbon"/></or>
    </and>
  </struct>
  <constraints>
    <rule><imp><var>Timer</var><var>Light</var></imp></rule>
    <rule><imp><var>Light</var><conj><var>Glass</var><not><var>Carbon</var></not></conj></imp></rule>
  </constraints>
</featureModel>
