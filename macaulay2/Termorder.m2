newPackage(
    "Termorder",
    Version => "0.1.0",
    Headline => "Gröbner and SAGBI basis detection with the termorder program",
    Keywords => {"Commutative Algebra", "Interfaces"},
    AuxiliaryFiles => true,
    -- Scripts for SagbiGbDetection may use these packages without loading them.
    PackageExports => {"Polyhedra", "ReesAlgebra", "SubalgebraBases"},
    OptionalComponentsPresent => findProgram("termorder", "termorder --version", RaiseError => false) =!= null
    )

-- Each file exports its own functions and options.
load "./Termorder/program.m2"
load "./Termorder/rings.m2"
load "./Termorder/polytopes.m2"
load "./Termorder/searches.m2"
load "./Termorder/algebra.m2"
load "./Termorder/geometry.m2"

beginDocumentation()

load "./Termorder/documentation.m2"
load "./Termorder/tests.m2"
