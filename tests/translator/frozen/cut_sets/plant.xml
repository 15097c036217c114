<opsa-mef><define-fault-tree name="plant">
<define-gate name="top"><or><event name="tank"/><atleast min="2"><event name="a"/><event name="b"/><event name="c"/></atleast><and><event name="spare"/><event name="never"/><event name="test"/></and></or></define-gate>
<define-basic-event name="tank"><float value="1e-6"/></define-basic-event>
<define-basic-event name="a"><float value="0.1"/></define-basic-event>
<define-basic-event name="b"><float value="0.25"/></define-basic-event>
<define-basic-event name="c"><float value="0.01"/></define-basic-event>
<define-basic-event name="spare"><float value="0.9"/></define-basic-event>
<define-basic-event name="never"><float value="0"/></define-basic-event>
<define-house-event name="test"/>
</define-fault-tree></opsa-mef>
