//! The fields of each kind of resource, with the defaults of GMAT R2026a.

use super::Kind;
use super::form::Form::{self, *};
use super::form::NOT_NEGATIVE;
use crate::epoch::DATE_FORMATS;
use crate::geometry::STATE_TYPES;

/// Names that share a form and a default.
type Row = (&'static str, Form, &'static str);

const BODY: &[Kind] = &[Kind::Body];
pub(crate) const POINT: &[Kind] = &[
    Kind::Body,
    Kind::Spacecraft,
    Kind::Barycenter,
    Kind::LibrationPoint,
];
const SYSTEM: Form = Name(&[Kind::CoordinateSystem]);
const CRAFT: Form = Name(&[Kind::Spacecraft]);
const EPHEMERIS_SOURCE: Form = Word("DE405 DE421 DE424 SPICE");
const TANKS: Form = Names(&[Kind::Tank]);

const SPACECRAFT: &[Row] = &[
    ("DateFormat", Word(DATE_FORMATS), "TAIModJulian"),
    ("CoordinateSystem", SYSTEM, "EarthMJ2000Eq"),
    ("DisplayStateType", Word(STATE_TYPES), "Cartesian"),
    ("AnomalyType", Word("TA"), "TA"),
    ("DryMass", NOT_NEGATIVE, "850"),
    ("Cd", NOT_NEGATIVE, "2.2"),
    ("Cr", NOT_NEGATIVE, "1.8"),
    ("DragArea", NOT_NEGATIVE, "15"),
    ("SRPArea AtmosDensityScaleFactor", NOT_NEGATIVE, "1"),
    ("Tanks", TANKS, ""),
    ("Thrusters", Names(&[Kind::Thruster]), ""),
    ("Id", Text, "SatId"),
    ("NAIFId", Real, "-10000001"),
    ("J2000BodyName", Fixed, "Earth"),
];

const TANK: &[Row] = &[
    ("AllowNegativeFuelMass", Switch, "false"),
    ("FuelMass", Real, "756"),
    ("Pressure", NOT_NEGATIVE, "1500"),
    ("Temperature RefTemperature", Real, "20"),
    ("Volume", Positive, "0.75"),
    ("FuelDensity", Positive, "1260"),
    (
        "PressureModel",
        Word("PressureRegulated BlowDown"),
        "PressureRegulated",
    ),
];

const BURN: &[Row] = &[
    ("CoordinateSystem", SYSTEM, "Local"),
    ("Origin", Name(POINT), "Earth"),
    ("Axes", Word("VNB LVLH MJ2000Eq"), "VNB"),
    ("DecrementMass", Switch, "false"),
    ("Tank", TANKS, ""),
    ("GravitationalAccel", Positive, "9.81"),
];

const THRUSTER: &[Row] = &[
    ("ThrustDirection1", Real, "1"),
    ("ThrustDirection2 ThrustDirection3", Real, "0"),
    ("DutyCycle", Within(0.0, 1.0), "1"),
    ("ThrustScaleFactor", NOT_NEGATIVE, "1"),
    ("MixRatio", Numbers, ""),
    ("C1", Real, "10"),
    (
        "C2 C3 C4 C5 C6 C7 C8 C9 C10 C11 C12 C13 C14 C15 C16",
        Real,
        "0",
    ),
    ("K1", Real, "300"),
    (
        "K2 K3 K4 K5 K6 K7 K8 K9 K10 K11 K12 K13 K14 K15 K16",
        Real,
        "0",
    ),
];

const IMPULSE: &[Row] = &[
    ("Element1 Element2 Element3", Real, "0"),
    ("Isp", Positive, "300"),
];

const FINITE_BURN: &[Row] = &[
    ("Thrusters", Names(&[Kind::Thruster]), ""),
    ("ThrottleLogicAlgorithm", Fixed, "MaxNumberOfThrusters"),
];

const FORCE_MODEL: &[Row] = &[
    ("CentralBody", Name(BODY), "Earth"),
    (
        "PrimaryBodies PointMasses SRP.ExtraShadowBodies",
        Names(BODY),
        "",
    ),
    ("SRP RelativisticCorrection", Switch, "Off"),
    (
        "ErrorControl",
        Word("RSSStep RSSState LargestStep LargestState None"),
        "RSSStep",
    ),
    ("GravityField.Body", Name(BODY), ""),
    (
        "GravityField.Degree GravityField.Order",
        Whole(0, 100_000),
        "4",
    ),
    ("GravityField.PotentialFile", Text, ""),
    (
        "GravityField.TideModel",
        Word("None Solid SolidAndPole"),
        "None",
    ),
    (
        "GravityField.TideFile PolyhedralBodies UserDefined External",
        Fixed,
        "",
    ),
    ("SRP.Flux", NOT_NEGATIVE, "1367"),
    ("SRP.Flux_Pressure", NOT_NEGATIVE, "4.559821181358738e-6"),
    ("SRP.Nominal_Sun", Positive, "149597870.691"),
    ("SRP.SRPModel Drag.DragModel", Fixed, "Spherical"),
    (
        "Drag.AtmosphereModel",
        Word("None JacchiaRoberts NRLMSISE00 Exponential"),
        "None",
    ),
    ("Drag.AtmosphereBody", Fixed, "Earth"),
    (
        "Drag.HistoricWeatherSource Drag.PredictedWeatherSource",
        Word("ConstantFluxAndGeoMag CSSISpaceWeatherFile SchattenFile"),
        "ConstantFluxAndGeoMag",
    ),
    ("Drag.CSSISpaceWeatherFile Drag.InputFile", Text, ""),
    ("Drag.F107 Drag.F107A", Within(50.0, 400.0), "150"),
    ("Drag.MagneticIndex", Within(0.0, 9.0), "3"),
];

const PROPAGATOR: &[Row] = &[
    ("FM", Name(&[Kind::ForceModel]), ""),
    (
        "Type",
        Word(
            "RungeKutta89 PrinceDormand78 PrinceDormand853 PrinceDormand45 RungeKutta68 \
             RungeKutta56 RungeKutta4 AdamsBashforthMoulton",
        ),
        "RungeKutta89",
    ),
    ("InitialStepSize", Real, "60"),
    ("Accuracy", NOT_NEGATIVE, "1e-11"),
    ("MinStep", NOT_NEGATIVE, "0.001"),
    ("MaxStep", Positive, "2700"),
    ("MaxStepAttempts", Positive, "50"),
    ("StopIfAccuracyIsViolated", Switch, "true"),
    ("LowerError", NOT_NEGATIVE, "1e-13"),
    ("TargetError", NOT_NEGATIVE, "1e-11"),
];

/// The axes and the points are checked when a number depends on them, and not for a plot.
const COORDINATE_SYSTEM: &[Row] = &[
    ("Origin", Text, "Earth"),
    ("Axes", Text, "MJ2000Eq"),
    ("Primary Secondary XAxis YAxis ZAxis", Text, ""),
    ("Epoch", Real, "21545"),
    ("J2000Body", Fixed, "Earth"),
];

const LIBRATION_POINT: &[Row] = &[
    ("Primary", Text, "Sun"),
    ("Secondary", Text, "Earth"),
    ("Point", Word("L1 L2 L3 L4 L5"), "L1"),
];

/// The numbers here stand in for those of each body.
const CELESTIAL_BODY: &[Row] = &[
    ("Mu EquatorialRadius", Positive, "1"),
    ("Flattening", Within(0.0, 0.5), "0"),
    (ROTATION_FIELDS, Real, "0"),
    ("OrientationEpoch", Within(21_545.0, 21_545.0), "21545"),
    ("EopFileName RotationDataSource", Text, ""),
    ("PosVelSource", EPHEMERIS_SOURCE, "DE405"),
];

pub(crate) const ROTATION_FIELDS: &str = "SpinAxisRAConstant SpinAxisRARate SpinAxisDECConstant \
    SpinAxisDECRate RotationConstant RotationRate";

const SOLAR_SYSTEM: &[Row] = &[
    ("EphemerisSource", EPHEMERIS_SOURCE, "DE405"),
    ("SPKFilename DEFilename", Text, ""),
    ("UseTTForEphemeris", Fixed, "false"),
    ("EphemerisUpdateInterval", Within(0.0, 0.0), "0"),
];

const REPORT_FILE: &[Row] = &[
    ("Filename", Text, ""),
    ("Add", Names(&[]), ""),
    ("Precision", Whole(1, 100), "16"),
    ("ColumnWidth", Whole(1, 1000), "23"),
    (
        "WriteHeaders LeftJustify FixedWidth WriteReport",
        Switch,
        "true",
    ),
    ("ZeroFill AppendToExistingFile", Switch, "false"),
    ("Delimiter", Text, "' '"),
];

const EPHEMERIS_FILE: &[Row] = &[
    ("Spacecraft", CRAFT, ""),
    ("Filename", Text, ""),
    (
        "FileFormat",
        Word("CCSDS-OEM STK-TimePosVel SPK"),
        "CCSDS-OEM",
    ),
    ("EpochFormat", Word(DATE_FORMATS), "UTCGregorian"),
    ("InitialEpoch", Text, "InitialSpacecraftEpoch"),
    ("FinalEpoch", Text, "FinalSpacecraftEpoch"),
    ("StepSize", Text, "IntegratorSteps"),
    ("Interpolator", Word("Lagrange Hermite"), "Lagrange"),
    ("InterpolationOrder", Whole(1, 10), "7"),
    ("CoordinateSystem", SYSTEM, "EarthMJ2000Eq"),
    ("WriteEphemeris", Switch, "true"),
    ("StateType", Fixed, "Cartesian"),
    ("IncludeCovariance", Fixed, "None"),
];

const ECLIPSE_LOCATOR: &[Row] = &[
    ("Spacecraft", CRAFT, ""),
    ("Filename", Text, ""),
    ("OccultingBodies", Names(BODY), ""),
    ("EclipseTypes", Words("Umbra Penumbra Antumbra"), ""),
    ("InputEpochFormat", Word(DATE_FORMATS), "TAIModJulian"),
    ("InitialEpoch", Text, "21545"),
    ("FinalEpoch", Text, "21545.138"),
    ("StepSize", Positive, "10"),
    (
        "UseLightTimeDelay UseStellarAberration WriteReport UseEntireInterval",
        Switch,
        "true",
    ),
    ("RunMode", Word("Automatic Manual Disabled"), "Automatic"),
];

/// Each field's name, form and default.
pub(crate) fn fields(kind: Kind) -> impl Iterator<Item = Row> {
    let tables: &[&[Row]] = match kind {
        Kind::Spacecraft => &[SPACECRAFT],
        Kind::Formation => &[&[("Add", Names(&[Kind::Spacecraft]), "")]],
        Kind::Tank => &[TANK],
        Kind::Thruster => &[BURN, THRUSTER],
        Kind::ImpulsiveBurn => &[BURN, IMPULSE],
        Kind::FiniteBurn => &[FINITE_BURN],
        Kind::ForceModel => &[FORCE_MODEL],
        Kind::Propagator => &[PROPAGATOR],
        Kind::CoordinateSystem => &[COORDINATE_SYSTEM],
        Kind::Barycenter => &[&[("BodyNames", Names(BODY), "{Earth, Luna}")]],
        Kind::LibrationPoint => &[LIBRATION_POINT],
        Kind::Body => &[CELESTIAL_BODY],
        Kind::SolarSystem => &[SOLAR_SYSTEM],
        Kind::ReportFile => &[REPORT_FILE],
        Kind::EphemerisFile => &[EPHEMERIS_FILE],
        Kind::EclipseLocator => &[ECLIPSE_LOCATOR],
        _ => &[],
    };
    let rows = tables.iter().copied().flatten();
    rows.flat_map(|&(names, form, default)| {
        names
            .split_whitespace()
            .map(move |name| (name, form, default))
    })
}

/// Whether a field is for display, or else serves only what is refused wherever it is used.
pub(crate) fn is_skipped(kind: Kind, field: &str) -> bool {
    const EVERYWHERE: &str = "OrbitColor TargetColor UpperLeft Size RelativeZOrder Maximized \
        SolverIterations NAIFIdReferenceFrame SpiceFrameId *SpiceKernelName";
    let patterns = match kind {
        Kind::Spacecraft => {
            "Model* Attitude* Euler* Q1 Q2 Q3 Q4 Quaternion DCM* MRP* AngularVelocity* Body* \
             Nutation* InitialPrecessionAngle PrecessionRate InitialSpinAngle SpinRate SPAD* *Sigma \
             OrbitErrorCovariance ProcessNoiseModel SolveFors EstimationStateType AddHardware \
             AddPlates NPlate* PowerSystem EphemerisName ExtendedMassProperties* DryCenterOfMass* \
             DryMomentOfInertia* CenterOfMass* MomentOfInertia* MassPropertiesTableFilePath"
        }
        Kind::Tank => "Direction* SecondDirection* HWOrigin* FuelCenterOfMass* FuelMomentOf* R_SB*",
        Kind::Thruster => "HWOrigin* SecondDirection* R_SB*",
        Kind::ImpulsiveBurn => "VectorFormat",
        Kind::ForceModel => "GravityField.StmLimit Drag.Schatten*",
        Kind::CoordinateSystem => {
            "UpdateInterval OverrideOriginInterval ReferenceObject AlignmentVector* Constraint*"
        }
        Kind::Body => {
            "TextureMapFileName 3DModel* NAIFId NutationUpdateInterval CentralBody \
             DSNMediaFileDirectories IonosphereModelDirectory"
        }
        Kind::SolarSystem => "LSKFilename PCKFilename",
        Kind::EphemerisFile => "OutputFormat IncludeEventBoundaries DistanceUnit",
        _ => "",
    };
    let field = field.to_ascii_lowercase();
    let matches = |pattern: &str| match pattern.to_ascii_lowercase().split_once('*') {
        Some((start, end)) => field.starts_with(start) && field.ends_with(end),
        None => field.eq_ignore_ascii_case(pattern),
    };
    EVERYWHERE
        .split_whitespace()
        .chain(patterns.split_whitespace())
        .any(matches)
}

/// Today's name for a field that older scripts call otherwise.
pub(crate) fn current_name(kind: Kind, field: &str) -> &str {
    match (kind, field) {
        (Kind::Spacecraft, "StateType") => "DisplayStateType",
        (Kind::ImpulsiveBurn, "V") => "Element1",
        (Kind::ImpulsiveBurn, "N") => "Element2",
        (Kind::ImpulsiveBurn, "B") => "Element3",
        (Kind::Thruster, "Element1" | "X_Direction") => "ThrustDirection1",
        (Kind::Thruster, "Element2" | "Y_Direction") => "ThrustDirection2",
        (Kind::Thruster, "Element3" | "Z_Direction") => "ThrustDirection3",
        (Kind::ForceModel, "Drag") => "Drag.AtmosphereModel",
        (Kind::ForceModel, "GravityField.EarthTideModel") => "GravityField.TideModel",
        (Kind::ForceModel, "GravityField.Model") => "GravityField.PotentialFile",
        (Kind::EphemerisFile, "FileName") => "Filename",
        _ => field,
    }
}
