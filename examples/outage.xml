<?xml version="1.0" encoding="UTF-8"?>
<!-- The grid fails twice a year. How often does a data centre then lose its service, or its data? -->
<opsa-mef>
  <define-initiating-event name="grid-loss" event-tree="outage">
    <label>A data centre loses the grid</label>
    <frequency><parameter name="grid-loss-rate"/></frequency>
  </define-initiating-event>

  <define-event-tree name="outage">
    <define-functional-event name="batteries"><label>The batteries carry the load</label></define-functional-event>
    <define-functional-event name="diesel"><label>A diesel generator takes over</label></define-functional-event>
    <define-functional-event name="grid"><label>The grid is back in ten minutes</label></define-functional-event>
    <define-functional-event name="shutdown"><label>The servers shut down in order</label></define-functional-event>

    <define-sequence name="downtime"><label>The service stops, and the data are safe</label></define-sequence>
    <define-sequence name="late-crash"><label>The servers crash when the batteries are empty</label></define-sequence>
    <define-sequence name="crash"><label>The servers crash at once</label></define-sequence>

    <!-- The paths on which the service goes on are left out, so the total is the chance of any harm. -->
    <initial-state>
      <fork functional-event="batteries">
        <path state="success">
          <collect-formula><not><gate name="no-batteries"/></not></collect-formula>
          <fork functional-event="diesel">
            <path state="failure">
              <collect-formula><gate name="no-diesel"/></collect-formula>
              <fork functional-event="grid">
                <path state="failure">
                  <collect-expression><float value="0.4"/></collect-expression>
                  <fork functional-event="shutdown">
                    <path state="success">
                      <collect-formula><not><gate name="no-shutdown"/></not></collect-formula>
                      <sequence name="downtime"/>
                    </path>
                    <path state="failure">
                      <collect-formula><gate name="no-shutdown"/></collect-formula>
                      <sequence name="late-crash"/>
                    </path>
                  </fork>
                </path>
              </fork>
            </path>
          </fork>
        </path>
        <path state="failure">
          <collect-formula><gate name="no-batteries"/></collect-formula>
          <sequence name="crash"/>
        </path>
      </fork>
    </initial-state>
  </define-event-tree>

  <!-- One controller starts the generators and shuts the servers down, so those two systems are dependent. -->
  <define-fault-tree name="systems">
    <define-gate name="no-batteries">
      <or>
        <basic-event name="inverter"/>
        <and><basic-event name="string-1"/><basic-event name="string-2"/></and>
      </or>
    </define-gate>
    <define-gate name="no-diesel">
      <or>
        <basic-event name="controller"/>
        <and><basic-event name="diesel-1"/><basic-event name="diesel-2"/></and>
      </or>
    </define-gate>
    <define-gate name="no-shutdown">
      <or><basic-event name="controller"/><basic-event name="script"/></or>
    </define-gate>
  </define-fault-tree>

  <model-data>
    <define-parameter name="grid-loss-rate" unit="years-1"><float value="2"/></define-parameter>
    <define-basic-event name="inverter"><label>The inverter fails</label><float value="1e-4"/></define-basic-event>
    <define-basic-event name="string-1"><label>Battery string 1 is flat</label><float value="0.01"/></define-basic-event>
    <define-basic-event name="string-2"><label>Battery string 2 is flat</label><float value="0.01"/></define-basic-event>
    <define-basic-event name="diesel-1"><label>Generator 1 does not start</label><float value="0.05"/></define-basic-event>
    <define-basic-event name="diesel-2"><label>Generator 2 does not start</label><float value="0.05"/></define-basic-event>
    <define-basic-event name="controller"><label>The power controller hangs</label><float value="0.001"/></define-basic-event>
    <define-basic-event name="script"><label>The shutdown script fails</label><float value="0.02"/></define-basic-event>
  </model-data>
</opsa-mef>
