<opsa-mef><define-fault-tree name="plant">
<define-gate name="top"><xor><event name="tiny"/><event name="never"/><event name="always"/><event name="ratio"/><event name="sum"/><event name="exponential"/><event name="glm"/><event name="weibull"/><event name="tested"/><event name="repaired"/><event name="lognormal"/><event name="beta"/><event name="root"/><event name="logarithm"/><event name="power"/></xor></define-gate>
<define-parameter name="rate" unit="hours-1"><float value="0.0001"/></define-parameter>
<define-basic-event name="tiny"><float value="3e-20"/></define-basic-event>
<define-basic-event name="never"><float value="0"/></define-basic-event>
<define-basic-event name="always"><float value="1"/></define-basic-event>
<define-basic-event name="ratio"><div><float value="1"/><float value="3"/></div></define-basic-event>
<define-basic-event name="sum"><add><mul><parameter name="rate"/><float value="2"/></mul><pow><float value="0.1"/><float value="3"/></pow></add></define-basic-event>
<define-basic-event name="exponential"><exponential><parameter name="rate"/><system-mission-time/></exponential></define-basic-event>
<define-basic-event name="glm"><GLM><float value="0.01"/><parameter name="rate"/><float value="0.05"/><system-mission-time/></GLM></define-basic-event>
<define-basic-event name="weibull"><Weibull><float value="5000"/><float value="1.5"/><float value="10"/><system-mission-time/></Weibull></define-basic-event>
<define-basic-event name="tested"><periodic-test><parameter name="rate"/><float value="168"/><float value="24"/><system-mission-time/></periodic-test></define-basic-event>
<define-basic-event name="repaired"><periodic-test><parameter name="rate"/><float value="0.05"/><float value="168"/><float value="24"/><system-mission-time/></periodic-test></define-basic-event>
<define-basic-event name="lognormal"><lognormal-deviate><float value="-7"/><float value="0.5"/></lognormal-deviate></define-basic-event>
<define-basic-event name="beta"><beta-deviate><float value="1"/><float value="6"/></beta-deviate></define-basic-event>
<define-basic-event name="root"><div><sqrt><float value="2"/></sqrt><pi/></div></define-basic-event>
<define-basic-event name="logarithm"><log10><float value="2"/></log10></define-basic-event>
<define-basic-event name="power"><pow><float value="0.9999"/><system-mission-time/></pow></define-basic-event>
</define-fault-tree></opsa-mef>
