<opsa-mef><define-fault-tree name="plant">
<define-gate name="top"><or><event name="all"/><event name="any"/><event name="not-all"/><event name="none"/><event name="negation"/><event name="odd"/><event name="same"/><event name="single"/><event name="implication"/><event name="vote"/><event name="between"/><event name="too-many"/><event name="transfer"/></or></define-gate>
<define-gate name="all"><and><event name="a"/><event name="b"/><event name="on"/></and></define-gate>
<define-gate name="any"><or><event name="c"/><event name="off"/><constant value="false"/></or></define-gate>
<define-gate name="not-all"><nand><event name="a"/><event name="c"/><constant value="true"/></nand></define-gate>
<define-gate name="none"><nor><event name="b"/><event name="d"/></nor></define-gate>
<define-gate name="negation"><not><event name="d"/></not></define-gate>
<define-gate name="odd"><xor><event name="a"/><event name="b"/><event name="c"/><event name="d"/></xor></define-gate>
<define-gate name="same"><iff><event name="a"/><event name="b"/><event name="c"/></iff></define-gate>
<define-gate name="single"><xor><event name="a"/></xor></define-gate>
<define-gate name="implication"><imply><event name="a"/><not><and><event name="b"/><event name="c"/></and></not></imply></define-gate>
<define-gate name="vote"><atleast min="3"><event name="a"/><event name="b"/><event name="c"/><event name="d"/></atleast></define-gate>
<define-gate name="between"><cardinality min="1" max="2"><event name="a"/><event name="b"/><event name="c"/><event name="d"/></cardinality></define-gate>
<define-gate name="too-many"><atleast min="2"><event name="a"/></atleast></define-gate>
<define-gate name="transfer"><event name="inner.fails"/></define-gate>
<define-component name="inner" role="private"><define-gate name="fails"><and><event name="a"/><event name="b"/></and></define-gate><define-basic-event name="a"><float value="0.9"/></define-basic-event></define-component>
<define-basic-event name="a"><float value="0.1"/></define-basic-event>
<define-basic-event name="b"><float value="0.2"/></define-basic-event>
<define-basic-event name="c"><float value="0.3"/></define-basic-event>
<define-basic-event name="d"><float value="0.4"/></define-basic-event>
<define-house-event name="on"><constant value="true"/></define-house-event>
<define-house-event name="off"/>
</define-fault-tree></opsa-mef>
