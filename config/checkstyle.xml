<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
  "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is Spotless's job; these rules are about structure and names. -->
<module name="Checker">
  <module name="FileLength"><property name="max" value="500"/></module>
  <module name="RegexpSingleline">
    <property name="id" value="skips"/>
    <property name="format" value="\bAssumptions\b|@(Disabled|Enabled)"/>
    <property name="message" value="Skip only through Fixtures or Skips, so that CI can refuse it."/>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="id" value="skips"/>
    <property name="files" value="(Fixtures|Skips)\.java"/>
  </module>
  <module name="RegexpSingleline">
    <property name="id" value="math"/>
    <property name="format" value="\bMath(\.|::)(pow|exp|expm1|log|log10|log1p|a?sinh?|a?cosh?|a?tanh?|atan2|cbrt|hypot)\b"/>
    <property name="message" value="Use StrictMath: Math differs between Java versions in the last bit."/>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="id" value="math"/>
    <property name="files" value="src[/\\]test"/>
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="ConstantName"/>
    <module name="EmptyCatchBlock"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="LocalVariableName"/>
    <module name="MemberName"/>
    <module name="MethodLength"><property name="max" value="80"/></module>
    <module name="MethodName"/>
    <module name="MissingJavadocType"/>
    <module name="MissingSwitchDefault"/>
    <module name="MultipleVariableDeclarations"/>
    <module name="NeedBraces"/>
    <module name="OneTopLevelClass"/>
    <module name="ParameterName"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="StringLiteralEquality"/>
    <module name="TypeName"/>
    <module name="UnusedImports"/>
    <module name="UnusedLocalVariable"/>
  </module>
</module>
