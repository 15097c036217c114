<opsa-mef><define-fault-tree name="plant">
<define-gate name="top"><or><and><event name="p1"/><event name="p2"/></and><and><event name="v1"/><event name="v3"/></and><and><event name="d1"/><event name="d2"/><event name="d3"/></and></or></define-gate>
<define-CCF-group name="pumps" model="beta-factor"><members><basic-event name="p1"/><basic-event name="p2"/><basic-event name="p3"/></members><distribution><float value="0.01"/></distribution><factors><factor><float value="0.1"/></factor></factors></define-CCF-group>
<define-CCF-group name="valves" model="MGL"><members><basic-event name="v1"/><basic-event name="v2"/><basic-event name="v3"/></members><distribution><float value="0.02"/></distribution><factors><factor><float value="0.1"/></factor><factor><float value="0.4"/></factor></factors></define-CCF-group>
<define-CCF-group name="diesels" model="alpha-factor"><members><basic-event name="d1"/><basic-event name="d2"/><basic-event name="d3"/></members><distribution><float value="0.03"/></distribution><factors><factor><float value="0.9"/></factor><factor><float value="0.07"/></factor><factor><float value="0.03"/></factor></factors></define-CCF-group>
</define-fault-tree></opsa-mef>
