<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1">
  <model id="glyoxylate" name="The glyoxylate cycle" substanceUnits="mole" timeUnits="second" volumeUnits="litre" extentUnits="mole">
    <notes>
      <body xmlns="http://www.w3.org/1999/xhtml">
        <p>Source: U. Barenholz et al., eLife 6:e20667, 2017, as used in V. Blanco and G. González, Optimization of Kinetic–Stoichiometric Growth Bounds over Autocatalytic Subnetworks.</p>
        <p>All constants and food concentrations are 1, for illustration.</p>
      </body>
    </notes>
    <listOfUnitDefinitions>
      <unitDefinition id="order_3">
        <listOfUnits>
          <unit kind="second" exponent="-1" scale="0" multiplier="1"/>
          <unit kind="mole" exponent="-2" scale="0" multiplier="1"/>
          <unit kind="litre" exponent="2" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="order_1">
        <listOfUnits>
          <unit kind="second" exponent="-1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="order_2">
        <listOfUnits>
          <unit kind="second" exponent="-1" scale="0" multiplier="1"/>
          <unit kind="mole" exponent="-1" scale="0" multiplier="1"/>
          <unit kind="litre" exponent="1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
    <listOfCompartments>
      <compartment id="cell" spatialDimensions="3" size="1" units="litre" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="OAA" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="AcCoA" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="H2O" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="CIT" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="CoA" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="H" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="ICIT" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="SUC" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="GLX" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="MAL" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="NAD" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="NADH" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="Q" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="FUM" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="QH2" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="k_CS" value="1" units="order_3" constant="true"/>
      <parameter id="k_ACO" value="1" units="order_1" constant="true"/>
      <parameter id="k_ICL" value="1" units="order_1" constant="true"/>
      <parameter id="k_MS" value="1" units="order_3" constant="true"/>
      <parameter id="k_MDH" value="1" units="order_2" constant="true"/>
      <parameter id="k_SDH" value="1" units="order_2" constant="true"/>
      <parameter id="k_FH" value="1" units="order_2" constant="true"/>
    </listOfParameters>
    <listOfReactions>
      <reaction id="CS" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="OAA" stoichiometry="1" constant="true"/>
          <speciesReference species="AcCoA" stoichiometry="1" constant="true"/>
          <speciesReference species="H2O" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="CIT" stoichiometry="1" constant="true"/>
          <speciesReference species="CoA" stoichiometry="1" constant="true"/>
          <speciesReference species="H" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_CS </ci>
              <ci> OAA </ci>
              <ci> AcCoA </ci>
              <ci> H2O </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="ACO" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="CIT" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="ICIT" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_ACO </ci>
              <ci> CIT </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="ICL" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="ICIT" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="SUC" stoichiometry="1" constant="true"/>
          <speciesReference species="GLX" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_ICL </ci>
              <ci> ICIT </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="MS" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="GLX" stoichiometry="1" constant="true"/>
          <speciesReference species="AcCoA" stoichiometry="1" constant="true"/>
          <speciesReference species="H2O" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="MAL" stoichiometry="1" constant="true"/>
          <speciesReference species="CoA" stoichiometry="1" constant="true"/>
          <speciesReference species="H" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_MS </ci>
              <ci> GLX </ci>
              <ci> AcCoA </ci>
              <ci> H2O </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="MDH" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="MAL" stoichiometry="1" constant="true"/>
          <speciesReference species="NAD" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="OAA" stoichiometry="1" constant="true"/>
          <speciesReference species="NADH" stoichiometry="1" constant="true"/>
          <speciesReference species="H" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_MDH </ci>
              <ci> MAL </ci>
              <ci> NAD </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="SDH" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="SUC" stoichiometry="1" constant="true"/>
          <speciesReference species="Q" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="FUM" stoichiometry="1" constant="true"/>
          <speciesReference species="QH2" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_SDH </ci>
              <ci> SUC </ci>
              <ci> Q </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="FH" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="FUM" stoichiometry="1" constant="true"/>
          <speciesReference species="H2O" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="MAL" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_FH </ci>
              <ci> FUM </ci>
              <ci> H2O </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
