<opsa-mef>
<define-initiating-event name="start" event-tree="first"><frequency><float value="2"/></frequency></define-initiating-event>
<define-event-tree name="first">
<define-functional-event name="x"/><define-functional-event name="y"/>
<define-sequence name="fine"/><define-sequence name="bad"/>
<define-sequence name="on"><event-tree name="second"/></define-sequence>
<define-branch name="choice"><fork functional-event="y">
<path state="low"><collect-expression><float value="0.2"/></collect-expression><sequence name="bad"/></path>
<path state="usual"><collect-expression><float value="0.7"/></collect-expression><sequence name="fine"/></path>
<path state="high"><collect-expression><float value="0.1"/></collect-expression><sequence name="on"/></path>
</fork></define-branch>
<initial-state><fork functional-event="x">
<path state="works"><collect-formula><not><gate name="one"/></not></collect-formula><branch name="choice"/></path>
<path state="fails"><collect-formula><gate name="same"/></collect-formula>
<set-house-event name="h"><constant value="true"/></set-house-event><branch name="choice"/></path>
</fork></initial-state>
</define-event-tree>
<define-event-tree name="second">
<define-sequence name="worse"/>
<initial-state><collect-formula><gate name="two"/></collect-formula><sequence name="worse"/></initial-state>
</define-event-tree>
<define-gate name="one"><or><event name="a"/><event name="b"/></or></define-gate>
<define-gate name="same"><or><event name="a"/><event name="b"/></or></define-gate>
<define-gate name="two"><atleast min="2"><event name="a"/><event name="c"/><event name="h"/></atleast></define-gate>
<define-basic-event name="a"><float value="0.1"/></define-basic-event>
<define-basic-event name="b"><float value="0.01"/></define-basic-event>
<define-basic-event name="c"><float value="0.3"/></define-basic-event>
<define-house-event name="h"/>
</opsa-mef>
