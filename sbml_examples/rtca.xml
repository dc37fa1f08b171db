<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" xmlns:groups="http://www.sbml.org/sbml/level3/version1/groups/version1" level="3" version="1" groups:required="false">
  <model id="rtca" name="The reverse tricarboxylic acid cycle" substanceUnits="mole" timeUnits="second" volumeUnits="litre" extentUnits="mole">
    <notes>
      <body xmlns="http://www.w3.org/1999/xhtml">
        <p>Source: E. Smith and H. J. Morowitz, PNAS 101:13168, 2004, as used in V. Blanco and G. González, Optimization of Kinetic–Stoichiometric Growth Bounds over Autocatalytic Subnetworks.</p>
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
      <unitDefinition id="order_5">
        <listOfUnits>
          <unit kind="second" exponent="-1" scale="0" multiplier="1"/>
          <unit kind="mole" exponent="-4" scale="0" multiplier="1"/>
          <unit kind="litre" exponent="4" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
    <listOfCompartments>
      <compartment id="cell" spatialDimensions="3" size="1" units="litre" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="OAA" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="NADH" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="H" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="MAL" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="NAD" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="FUM" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="H2O" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="SUC" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="ATP" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="CoA" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="SucCoA" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="ADP" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="Pi" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="CO2" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="Fd_red" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="AKG" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="Fd_ox" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="NADPH" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="ICIT" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="NADP" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="CIT" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="AcCoA" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="PYR" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="PEP" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="AMP" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="k_MDH" value="1" units="order_3" constant="true"/>
      <parameter id="k_FH" value="1" units="order_1" constant="true"/>
      <parameter id="k_FRD" value="1" units="order_3" constant="true"/>
      <parameter id="k_SCS" value="1" units="order_3" constant="true"/>
      <parameter id="k_KGOR" value="1" units="order_5" constant="true"/>
      <parameter id="k_IDH" value="1" units="order_3" constant="true"/>
      <parameter id="k_ACO" value="1" units="order_1" constant="true"/>
      <parameter id="k_ACL" value="1" units="order_3" constant="true"/>
      <parameter id="k_PFOR" value="1" units="order_5" constant="true"/>
      <parameter id="k_PPS" value="1" units="order_3" constant="true"/>
      <parameter id="k_PPC" value="1" units="order_3" constant="true"/>
    </listOfParameters>
    <listOfReactions>
      <reaction id="MDH" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="OAA" stoichiometry="1" constant="true"/>
          <speciesReference species="NADH" stoichiometry="1" constant="true"/>
          <speciesReference species="H" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="MAL" stoichiometry="1" constant="true"/>
          <speciesReference species="NAD" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_MDH </ci>
              <ci> OAA </ci>
              <ci> NADH </ci>
              <ci> H </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="FH" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="MAL" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="FUM" stoichiometry="1" constant="true"/>
          <speciesReference species="H2O" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_FH </ci>
              <ci> MAL </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="FRD" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="FUM" stoichiometry="1" constant="true"/>
          <speciesReference species="NADH" stoichiometry="1" constant="true"/>
          <speciesReference species="H" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="SUC" stoichiometry="1" constant="true"/>
          <speciesReference species="NAD" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_FRD </ci>
              <ci> FUM </ci>
              <ci> NADH </ci>
              <ci> H </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="SCS" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="SUC" stoichiometry="1" constant="true"/>
          <speciesReference species="ATP" stoichiometry="1" constant="true"/>
          <speciesReference species="CoA" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="SucCoA" stoichiometry="1" constant="true"/>
          <speciesReference species="ADP" stoichiometry="1" constant="true"/>
          <speciesReference species="Pi" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_SCS </ci>
              <ci> SUC </ci>
              <ci> ATP </ci>
              <ci> CoA </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="KGOR" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="SucCoA" stoichiometry="1" constant="true"/>
          <speciesReference species="CO2" stoichiometry="1" constant="true"/>
          <speciesReference species="Fd_red" stoichiometry="2" constant="true"/>
          <speciesReference species="H" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="AKG" stoichiometry="1" constant="true"/>
          <speciesReference species="CoA" stoichiometry="1" constant="true"/>
          <speciesReference species="Fd_ox" stoichiometry="2" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_KGOR </ci>
              <ci> SucCoA </ci>
              <ci> CO2 </ci>
              <ci> Fd_red </ci>
              <ci> Fd_red </ci>
              <ci> H </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="IDH" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="AKG" stoichiometry="1" constant="true"/>
          <speciesReference species="CO2" stoichiometry="1" constant="true"/>
          <speciesReference species="NADPH" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="ICIT" stoichiometry="1" constant="true"/>
          <speciesReference species="NADP" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_IDH </ci>
              <ci> AKG </ci>
              <ci> CO2 </ci>
              <ci> NADPH </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="ACO" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="ICIT" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="CIT" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_ACO </ci>
              <ci> ICIT </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="ACL" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="CIT" stoichiometry="1" constant="true"/>
          <speciesReference species="ATP" stoichiometry="1" constant="true"/>
          <speciesReference species="CoA" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="OAA" stoichiometry="1" constant="true"/>
          <speciesReference species="AcCoA" stoichiometry="1" constant="true"/>
          <speciesReference species="ADP" stoichiometry="1" constant="true"/>
          <speciesReference species="Pi" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_ACL </ci>
              <ci> CIT </ci>
              <ci> ATP </ci>
              <ci> CoA </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="PFOR" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="AcCoA" stoichiometry="1" constant="true"/>
          <speciesReference species="CO2" stoichiometry="1" constant="true"/>
          <speciesReference species="Fd_red" stoichiometry="2" constant="true"/>
          <speciesReference species="H" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="PYR" stoichiometry="1" constant="true"/>
          <speciesReference species="CoA" stoichiometry="1" constant="true"/>
          <speciesReference species="Fd_ox" stoichiometry="2" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_PFOR </ci>
              <ci> AcCoA </ci>
              <ci> CO2 </ci>
              <ci> Fd_red </ci>
              <ci> Fd_red </ci>
              <ci> H </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="PPS" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="PYR" stoichiometry="1" constant="true"/>
          <speciesReference species="ATP" stoichiometry="1" constant="true"/>
          <speciesReference species="H2O" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="PEP" stoichiometry="1" constant="true"/>
          <speciesReference species="AMP" stoichiometry="1" constant="true"/>
          <speciesReference species="Pi" stoichiometry="1" constant="true"/>
          <speciesReference species="H" stoichiometry="2" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_PPS </ci>
              <ci> PYR </ci>
              <ci> ATP </ci>
              <ci> H2O </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="PPC" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="PEP" stoichiometry="1" constant="true"/>
          <speciesReference species="CO2" stoichiometry="1" constant="true"/>
          <speciesReference species="H2O" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="OAA" stoichiometry="1" constant="true"/>
          <speciesReference species="Pi" stoichiometry="1" constant="true"/>
          <speciesReference species="H" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_PPC </ci>
              <ci> PEP </ci>
              <ci> CO2 </ci>
              <ci> H2O </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
    <groups:listOfGroups>
      <groups:group groups:id="reduction" groups:name="reduction" groups:kind="classification">
        <groups:listOfMembers>
          <groups:member groups:idRef="MDH"/>
          <groups:member groups:idRef="FRD"/>
        </groups:listOfMembers>
      </groups:group>
      <groups:group groups:id="dehydration" groups:name="dehydration" groups:kind="classification">
        <groups:listOfMembers>
          <groups:member groups:idRef="FH"/>
        </groups:listOfMembers>
      </groups:group>
      <groups:group groups:id="ligation" groups:name="ligation" groups:kind="classification">
        <groups:listOfMembers>
          <groups:member groups:idRef="SCS"/>
          <groups:member groups:idRef="PPS"/>
        </groups:listOfMembers>
      </groups:group>
      <groups:group groups:id="carboxylation" groups:name="carboxylation" groups:kind="classification">
        <groups:listOfMembers>
          <groups:member groups:idRef="KGOR"/>
          <groups:member groups:idRef="IDH"/>
          <groups:member groups:idRef="PFOR"/>
          <groups:member groups:idRef="PPC"/>
        </groups:listOfMembers>
      </groups:group>
      <groups:group groups:id="isomerisation" groups:name="isomerisation" groups:kind="classification">
        <groups:listOfMembers>
          <groups:member groups:idRef="ACO"/>
        </groups:listOfMembers>
      </groups:group>
      <groups:group groups:id="cleavage" groups:name="cleavage" groups:kind="classification">
        <groups:listOfMembers>
          <groups:member groups:idRef="ACL"/>
        </groups:listOfMembers>
      </groups:group>
    </groups:listOfGroups>
  </model>
</sbml>
