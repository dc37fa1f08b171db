<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" xmlns:fbc="http://www.sbml.org/sbml/level3/version1/fbc/version2" sboTerm="SBO:0000624" level="3" version="1" fbc:required="false">
  <model metaid="meta_m" id="m" fbc:strict="true">
    <notes>
      <html xmlns="http://www.w3.org/1999/xhtml">
        <p>cobra_autocat: {%22food%22:[[%22f_c%22,2.0],[%22f_e%22,1.0]],%22format%22:3,%22model%22:%22m%22,%22rates%22:{%22EX_f_e%22:3.0,%22EX_f_e_reverse%22:0.5,%22EX_a_e%22:4.0,%22EX_a_e_reverse%22:4.0,%22T%22:5.0,%22T_reverse%22:5.0,%22Ta%22:6.0,%22Ta_reverse%22:6.0,%22R1%22:7.0,%22R1_reverse%22:7.0,%22R2%22:8.0,%22R2_reverse%22:8.0},%22unit%22:%22%22,%22equations%22:{%22EX_f_e%22:{%22f_e%22:-1.0}},%22real%22:[%22R1%22],%22energies%22:{%22reactions%22:{%22R1%22:[-20.0,{%22a_c%22:-1.0,%22b_c%22:1.0,%22f_c%22:-1.0}],%22R2%22:[4.0,{%22a_c%22:2.0,%22b_c%22:-1.0}]},%22ranges%22:{%22f_c%22:[0.001,0.001],%22b_c%22:[1e-09,1.0]},%22temperature%22:310.0,%22kind%22:%22given%22,%22source%22:%22given%22}}</p>
      </html>
    </notes>
    <listOfUnitDefinitions>
      <unitDefinition id="mmol_per_gDW_per_hr">
        <listOfUnits>
          <unit kind="mole" exponent="1" scale="-3" multiplier="1"/>
          <unit kind="gram" exponent="-1" scale="0" multiplier="1"/>
          <unit kind="second" exponent="-1" scale="0" multiplier="3600"/>
        </listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
    <listOfCompartments>
      <compartment id="e" constant="true"/>
      <compartment id="c" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="M_f_e" compartment="e" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false" fbc:charge="0">
        <notes>
          <html xmlns="http://www.w3.org/1999/xhtml">
            <p>cobra_autocat: {%22food%22:[[%22f_c%22,2.0],[%22f_e%22,1.0]],%22format%22:3,%22model%22:%22m%22,%22rates%22:{%22EX_f_e%22:3.0,%22EX_f_e_reverse%22:0.5,%22EX_a_e%22:4.0,%22EX_a_e_reverse%22:4.0,%22T%22:5.0,%22T_reverse%22:5.0,%22Ta%22:6.0,%22Ta_reverse%22:6.0,%22R1%22:7.0,%22R1_reverse%22:7.0,%22R2%22:8.0,%22R2_reverse%22:8.0},%22unit%22:%22%22,%22equations%22:{%22EX_f_e%22:{%22f_e%22:-1.0}},%22real%22:[%22R1%22],%22energies%22:{%22reactions%22:{%22R1%22:[-20.0,{%22a_c%22:-1.0,%22b_c%22:1.0,%22f_c%22:-1.0}],%22R2%22:[4.0,{%22a_c%22:2.0,%22b_c%22:-1.0}]},%22ranges%22:{%22f_c%22:[0.001,0.001],%22b_c%22:[1e-09,1.0]},%22temperature%22:310.0,%22kind%22:%22given%22,%22source%22:%22given%22}}</p>
          </html>
        </notes>
      </species>
      <species id="M_a_e" compartment="e" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false" fbc:charge="0"/>
      <species id="M_f_c" compartment="c" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false" fbc:charge="0"/>
      <species id="M_a_c" compartment="c" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false" fbc:charge="0"/>
      <species id="M_b_c" compartment="c" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false" fbc:charge="0"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter sboTerm="SBO:0000626" id="cobra_default_lb" value="-1000" constant="true"/>
      <parameter sboTerm="SBO:0000626" id="cobra_default_ub" value="1000" constant="true"/>
      <parameter sboTerm="SBO:0000626" id="cobra_0_bound" value="0" constant="true"/>
      <parameter sboTerm="SBO:0000626" id="minus_inf" value="-INF" constant="true"/>
      <parameter sboTerm="SBO:0000626" id="plus_inf" value="INF" constant="true"/>
      <parameter sboTerm="SBO:0000625" id="R_EX_f_e_lower_bound" value="-10" units="mmol_per_gDW_per_hr" constant="true"/>
    </listOfParameters>
    <listOfReactions>
      <reaction id="R_EX_f_e" reversible="true" fast="false" fbc:lowerFluxBound="R_EX_f_e_lower_bound" fbc:upperFluxBound="cobra_default_ub">
        <listOfReactants>
          <speciesReference species="M_f_e" stoichiometry="1" constant="true"/>
        </listOfReactants>
      </reaction>
      <reaction id="R_EX_a_e" reversible="false" fast="false" fbc:lowerFluxBound="cobra_0_bound" fbc:upperFluxBound="cobra_default_ub">
        <listOfReactants>
          <speciesReference species="M_a_e" stoichiometry="1" constant="true"/>
        </listOfReactants>
      </reaction>
      <reaction id="R_T" reversible="false" fast="false" fbc:lowerFluxBound="cobra_0_bound" fbc:upperFluxBound="cobra_default_ub">
        <listOfReactants>
          <speciesReference species="M_f_e" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="M_f_c" stoichiometry="1" constant="true"/>
        </listOfProducts>
      </reaction>
      <reaction id="R_Ta" reversible="false" fast="false" fbc:lowerFluxBound="cobra_0_bound" fbc:upperFluxBound="cobra_default_ub">
        <listOfReactants>
          <speciesReference species="M_a_c" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="M_a_e" stoichiometry="1" constant="true"/>
        </listOfProducts>
      </reaction>
      <reaction id="R_R1" reversible="false" fast="false" fbc:lowerFluxBound="cobra_0_bound" fbc:upperFluxBound="cobra_default_ub">
        <listOfReactants>
          <speciesReference species="M_a_c" stoichiometry="1" constant="true"/>
          <speciesReference species="M_f_c" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="M_b_c" stoichiometry="1" constant="true"/>
        </listOfProducts>
      </reaction>
      <reaction id="R_R2" reversible="false" fast="false" fbc:lowerFluxBound="cobra_0_bound" fbc:upperFluxBound="cobra_default_ub">
        <listOfReactants>
          <speciesReference species="M_b_c" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="M_a_c" stoichiometry="2" constant="true"/>
        </listOfProducts>
      </reaction>
    </listOfReactions>
    <fbc:listOfObjectives fbc:activeObjective="obj">
      <fbc:objective fbc:id="obj" fbc:type="maximize">
        <fbc:listOfFluxObjectives>
          <fbc:fluxObjective fbc:reaction="R_EX_a_e" fbc:coefficient="1"/>
        </fbc:listOfFluxObjectives>
      </fbc:objective>
    </fbc:listOfObjectives>
  </model>
</sbml>
