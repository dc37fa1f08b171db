<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" xmlns:groups="http://www.sbml.org/sbml/level3/version1/groups/version1" level="3" version="1" groups:required="false">
  <model id="formose" name="The formose reaction" substanceUnits="mole" timeUnits="second" volumeUnits="litre" extentUnits="mole">
    <notes>
      <body xmlns="http://www.w3.org/1999/xhtml">
        <p>Source: S. Müller, C. Flamm and P. F. Stadler, J. Cheminform. 14:63, 2022, as used in V. Blanco and G. González, Optimization of Kinetic–Stoichiometric Growth Bounds over Autocatalytic Subnetworks.</p>
        <p>The number in a name counts carbons, and C1a is formaldehyde. The constants, 1 + ((i − 1) mod 7)/10 for reaction i, are for illustration.</p>
      </body>
    </notes>
    <listOfUnitDefinitions>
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
      <species id="C2a" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C2b" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C1a" compartment="cell" initialConcentration="1" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
      <species id="C3a" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C3b" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C3c" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C4b" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C4a" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C4c" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C5b" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C5c" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C5d" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C5a" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C5e" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C6a" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C6c" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C6e" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C6b" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C6d" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C7a" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C7b" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C7d" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C7e" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C7c" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C7f" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C8a" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C8b" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C8c" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="C8d" compartment="cell" initialConcentration="1e-06" substanceUnits="mole" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="k_R1" value="1" units="order_1" constant="true"/>
      <parameter id="k_R2" value="1.1" units="order_2" constant="true"/>
      <parameter id="k_R3" value="1.2" units="order_1" constant="true"/>
      <parameter id="k_R4" value="1.3" units="order_1" constant="true"/>
      <parameter id="k_R5" value="1.4" units="order_2" constant="true"/>
      <parameter id="k_R6" value="1.5" units="order_1" constant="true"/>
      <parameter id="k_R7" value="1.6" units="order_1" constant="true"/>
      <parameter id="k_R8" value="1" units="order_2" constant="true"/>
      <parameter id="k_R9" value="1.1" units="order_2" constant="true"/>
      <parameter id="k_R10" value="1.2" units="order_2" constant="true"/>
      <parameter id="k_R11" value="1.3" units="order_1" constant="true"/>
      <parameter id="k_R12" value="1.4" units="order_1" constant="true"/>
      <parameter id="k_R13" value="1.5" units="order_2" constant="true"/>
      <parameter id="k_R14" value="1.6" units="order_2" constant="true"/>
      <parameter id="k_R15" value="1" units="order_2" constant="true"/>
      <parameter id="k_R16" value="1.1" units="order_2" constant="true"/>
      <parameter id="k_R17" value="1.2" units="order_1" constant="true"/>
      <parameter id="k_R18" value="1.3" units="order_1" constant="true"/>
      <parameter id="k_R19" value="1.4" units="order_2" constant="true"/>
      <parameter id="k_R20" value="1.5" units="order_2" constant="true"/>
      <parameter id="k_R21" value="1.6" units="order_2" constant="true"/>
      <parameter id="k_R22" value="1" units="order_2" constant="true"/>
      <parameter id="k_R23" value="1.1" units="order_1" constant="true"/>
      <parameter id="k_R24" value="1.2" units="order_1" constant="true"/>
      <parameter id="k_R25" value="1.3" units="order_2" constant="true"/>
      <parameter id="k_R26" value="1.4" units="order_2" constant="true"/>
      <parameter id="k_R27" value="1.5" units="order_2" constant="true"/>
      <parameter id="k_R28" value="1.6" units="order_2" constant="true"/>
      <parameter id="k_R29" value="1" units="order_1" constant="true"/>
      <parameter id="k_R30" value="1.1" units="order_1" constant="true"/>
      <parameter id="k_R31" value="1.2" units="order_1" constant="true"/>
      <parameter id="k_R32" value="1.3" units="order_1" constant="true"/>
      <parameter id="k_R33" value="1.4" units="order_1" constant="true"/>
      <parameter id="k_R34" value="1.5" units="order_1" constant="true"/>
      <parameter id="k_R35" value="1.6" units="order_1" constant="true"/>
      <parameter id="k_R36" value="1" units="order_1" constant="true"/>
      <parameter id="k_R37" value="1.1" units="order_1" constant="true"/>
      <parameter id="k_R38" value="1.2" units="order_1" constant="true"/>
    </listOfParameters>
    <listOfReactions>
      <reaction id="R1" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C2a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C2b" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R1 </ci>
              <ci> C2a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R2" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C2b" stoichiometry="1" constant="true"/>
          <speciesReference species="C1a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C3a" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R2 </ci>
              <ci> C2b </ci>
              <ci> C1a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R3" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C3a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C3b" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R3 </ci>
              <ci> C3a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R4" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C3c" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C3b" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R4 </ci>
              <ci> C3c </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R5" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C3b" stoichiometry="1" constant="true"/>
          <speciesReference species="C1a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C4b" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R5 </ci>
              <ci> C3b </ci>
              <ci> C1a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R6" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C4b" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C4a" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R6 </ci>
              <ci> C4b </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R7" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C4b" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C4c" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R7 </ci>
              <ci> C4b </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R8" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C4a" stoichiometry="1" constant="true"/>
          <speciesReference species="C1a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C5b" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R8 </ci>
              <ci> C4a </ci>
              <ci> C1a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R9" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C4a" stoichiometry="1" constant="true"/>
          <speciesReference species="C1a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C5c" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R9 </ci>
              <ci> C4a </ci>
              <ci> C1a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R10" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C4c" stoichiometry="1" constant="true"/>
          <speciesReference species="C1a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C5d" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R10 </ci>
              <ci> C4c </ci>
              <ci> C1a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R11" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C5b" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C5a" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R11 </ci>
              <ci> C5b </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R12" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C5d" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C5e" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R12 </ci>
              <ci> C5d </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R13" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C5a" stoichiometry="1" constant="true"/>
          <speciesReference species="C1a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C6a" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R13 </ci>
              <ci> C5a </ci>
              <ci> C1a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R14" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C5a" stoichiometry="1" constant="true"/>
          <speciesReference species="C1a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C6c" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R14 </ci>
              <ci> C5a </ci>
              <ci> C1a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R15" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C5e" stoichiometry="1" constant="true"/>
          <speciesReference species="C1a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C6c" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R15 </ci>
              <ci> C5e </ci>
              <ci> C1a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R16" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C5e" stoichiometry="1" constant="true"/>
          <speciesReference species="C1a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C6e" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R16 </ci>
              <ci> C5e </ci>
              <ci> C1a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R17" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C6a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C6b" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R17 </ci>
              <ci> C6a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R18" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C6c" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C6d" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R18 </ci>
              <ci> C6c </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R19" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C6b" stoichiometry="1" constant="true"/>
          <speciesReference species="C1a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C7a" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R19 </ci>
              <ci> C6b </ci>
              <ci> C1a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R20" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C6b" stoichiometry="1" constant="true"/>
          <speciesReference species="C1a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C7b" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R20 </ci>
              <ci> C6b </ci>
              <ci> C1a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R21" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C6d" stoichiometry="1" constant="true"/>
          <speciesReference species="C1a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C7d" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R21 </ci>
              <ci> C6d </ci>
              <ci> C1a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R22" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C6d" stoichiometry="1" constant="true"/>
          <speciesReference species="C1a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C7e" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R22 </ci>
              <ci> C6d </ci>
              <ci> C1a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R23" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C7b" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C7c" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R23 </ci>
              <ci> C7b </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R24" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C7e" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C7f" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R24 </ci>
              <ci> C7e </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R25" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C7c" stoichiometry="1" constant="true"/>
          <speciesReference species="C1a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C8a" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R25 </ci>
              <ci> C7c </ci>
              <ci> C1a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R26" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C7c" stoichiometry="1" constant="true"/>
          <speciesReference species="C1a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C8b" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R26 </ci>
              <ci> C7c </ci>
              <ci> C1a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R27" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C7f" stoichiometry="1" constant="true"/>
          <speciesReference species="C1a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C8c" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R27 </ci>
              <ci> C7f </ci>
              <ci> C1a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R28" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C7f" stoichiometry="1" constant="true"/>
          <speciesReference species="C1a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C8d" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R28 </ci>
              <ci> C7f </ci>
              <ci> C1a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R29" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C8a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C2a" stoichiometry="1" constant="true"/>
          <speciesReference species="C6d" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R29 </ci>
              <ci> C8a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R30" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C8b" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C4b" stoichiometry="1" constant="true"/>
          <speciesReference species="C4c" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R30 </ci>
              <ci> C8b </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R31" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C8c" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C3b" stoichiometry="1" constant="true"/>
          <speciesReference species="C5d" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R31 </ci>
              <ci> C8c </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R32" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C8d" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C3c" stoichiometry="1" constant="true"/>
          <speciesReference species="C5a" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R32 </ci>
              <ci> C8d </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R33" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C7a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C3b" stoichiometry="1" constant="true"/>
          <speciesReference species="C4b" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R33 </ci>
              <ci> C7a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R34" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C7b" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C2a" stoichiometry="1" constant="true"/>
          <speciesReference species="C5a" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R34 </ci>
              <ci> C7b </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R35" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C7e" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C3c" stoichiometry="1" constant="true"/>
          <speciesReference species="C4c" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R35 </ci>
              <ci> C7e </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R36" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C6a" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C2a" stoichiometry="1" constant="true"/>
          <speciesReference species="C4c" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R36 </ci>
              <ci> C6a </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R37" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C6e" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C3b" stoichiometry="1" constant="true"/>
          <speciesReference species="C3c" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R37 </ci>
              <ci> C6e </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R38" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="C5c" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C2a" stoichiometry="1" constant="true"/>
          <speciesReference species="C3b" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_R38 </ci>
              <ci> C5c </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
    <groups:listOfGroups>
      <groups:group groups:id="isomerisation" groups:name="isomerisation" groups:kind="classification">
        <groups:listOfMembers>
          <groups:member groups:idRef="R1"/>
          <groups:member groups:idRef="R3"/>
          <groups:member groups:idRef="R4"/>
          <groups:member groups:idRef="R6"/>
          <groups:member groups:idRef="R7"/>
          <groups:member groups:idRef="R11"/>
          <groups:member groups:idRef="R12"/>
          <groups:member groups:idRef="R17"/>
          <groups:member groups:idRef="R18"/>
          <groups:member groups:idRef="R23"/>
          <groups:member groups:idRef="R24"/>
        </groups:listOfMembers>
      </groups:group>
      <groups:group groups:id="aldol" groups:name="aldol" groups:kind="classification">
        <groups:listOfMembers>
          <groups:member groups:idRef="R2"/>
          <groups:member groups:idRef="R5"/>
          <groups:member groups:idRef="R8"/>
          <groups:member groups:idRef="R9"/>
          <groups:member groups:idRef="R10"/>
          <groups:member groups:idRef="R13"/>
          <groups:member groups:idRef="R14"/>
          <groups:member groups:idRef="R15"/>
          <groups:member groups:idRef="R16"/>
          <groups:member groups:idRef="R19"/>
          <groups:member groups:idRef="R20"/>
          <groups:member groups:idRef="R22"/>
          <groups:member groups:idRef="R25"/>
          <groups:member groups:idRef="R26"/>
          <groups:member groups:idRef="R27"/>
          <groups:member groups:idRef="R28"/>
        </groups:listOfMembers>
      </groups:group>
      <groups:group groups:id="loss" groups:name="loss" groups:kind="classification">
        <groups:listOfMembers>
          <groups:member groups:idRef="R21"/>
        </groups:listOfMembers>
      </groups:group>
      <groups:group groups:id="retro_aldol" groups:name="retro-aldol" groups:kind="classification">
        <groups:listOfMembers>
          <groups:member groups:idRef="R29"/>
          <groups:member groups:idRef="R30"/>
          <groups:member groups:idRef="R31"/>
          <groups:member groups:idRef="R32"/>
          <groups:member groups:idRef="R33"/>
          <groups:member groups:idRef="R34"/>
          <groups:member groups:idRef="R35"/>
          <groups:member groups:idRef="R36"/>
          <groups:member groups:idRef="R37"/>
          <groups:member groups:idRef="R38"/>
        </groups:listOfMembers>
      </groups:group>
    </groups:listOfGroups>
  </model>
</sbml>
