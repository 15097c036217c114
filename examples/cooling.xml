<?xml version="1.0" encoding="UTF-8"?>
<!-- How likely is it that a plant loses its cooling when that is needed? -->
<opsa-mef>
  <define-fault-tree name="cooling">
    <define-gate name="no-cooling">
      <label>The plant loses its cooling</label>
      <or>
        <gate name="too-few-trains"/>
        <gate name="no-start"/>
      </or>
    </define-gate>
    <define-gate name="too-few-trains">
      <label>At least two of the three trains deliver no water</label>
      <atleast min="2">
        <gate name="train-a"/>
        <gate name="train-b"/>
        <gate name="train-c"/>
      </atleast>
    </define-gate>
    <define-gate name="train-a">
      <label>Train A delivers no water</label>
      <or>
        <gate name="no-power"/>
        <basic-event name="tank"/>
        <basic-event name="pump-a"/>
        <basic-event name="valve-a"/>
      </or>
    </define-gate>
    <define-gate name="train-b">
      <label>Train B delivers no water</label>
      <or>
        <gate name="no-power"/>
        <basic-event name="tank"/>
        <basic-event name="pump-b"/>
        <basic-event name="valve-b"/>
      </or>
    </define-gate>
    <define-gate name="train-c">
      <label>Train C delivers no water</label>
      <or>
        <gate name="no-power"/>
        <basic-event name="tank"/>
        <basic-event name="pump-c"/>
        <basic-event name="valve-c"/>
      </or>
    </define-gate>
    <define-gate name="no-power">
      <label>The pumps have no power</label>
      <and>
        <basic-event name="grid"/>
        <basic-event name="diesel-1"/>
        <basic-event name="diesel-2"/>
      </and>
    </define-gate>
    <define-gate name="no-start">
      <label>Nothing starts the cooling</label>
      <and>
        <basic-event name="sensor"/>
        <basic-event name="operator"/>
      </and>
    </define-gate>
  </define-fault-tree>
  <model-data>
    <define-basic-event name="grid">
      <label>The grid is down</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="diesel-1">
      <label>Diesel generator 1 does not start</label>
      <float value="0.03"/>
    </define-basic-event>
    <define-basic-event name="diesel-2">
      <label>Diesel generator 2 does not start</label>
      <float value="0.03"/>
    </define-basic-event>
    <define-basic-event name="tank">
      <label>The water tank is empty</label>
      <float value="1e-6"/>
    </define-basic-event>
    <define-basic-event name="pump-a">
      <label>Pump A does not start</label>
      <float value="0.004"/>
    </define-basic-event>
    <define-basic-event name="valve-a">
      <label>Valve A stays shut</label>
      <float value="0.001"/>
    </define-basic-event>
    <define-basic-event name="pump-b">
      <label>Pump B does not start</label>
      <float value="0.004"/>
    </define-basic-event>
    <define-basic-event name="valve-b">
      <label>Valve B stays shut</label>
      <float value="0.001"/>
    </define-basic-event>
    <define-basic-event name="pump-c">
      <label>Pump C does not start</label>
      <float value="0.004"/>
    </define-basic-event>
    <define-basic-event name="valve-c">
      <label>Valve C stays shut</label>
      <float value="0.001"/>
    </define-basic-event>
    <define-basic-event name="sensor">
      <label>The temperature sensor gives no signal</label>
      <float value="0.002"/>
    </define-basic-event>
    <define-basic-event name="operator">
      <label>The operator does not start it by hand</label>
      <float value="0.001"/>
    </define-basic-event>
  </model-data>
</opsa-mef>
