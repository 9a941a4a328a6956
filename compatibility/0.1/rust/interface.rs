//! Written by `compatibility/run record`. Never change it.

use orbitrace::Additions as _;
use orbitrace::AlbedoGrid as _;
use orbitrace::ApMode as _;
use orbitrace::Atmosphere as _;
use orbitrace::Attitude as _;
use orbitrace::Body as _;
use orbitrace::Burn as _;
use orbitrace::CentralGravity as _;
use orbitrace::Constants as _;
use orbitrace::Context as _;
use orbitrace::Conventions as _;
use orbitrace::Dependence as _;
use orbitrace::Difference as _;
use orbitrace::Direction as _;
use orbitrace::Drag as _;
use orbitrace::EarthOrientation as _;
use orbitrace::EarthRadiation as _;
use orbitrace::Eclipse as _;
use orbitrace::EclipseKind as _;
use orbitrace::Ecom as _;
use orbitrace::EcomAngle as _;
use orbitrace::Elements as _;
use orbitrace::Empirical as _;
use orbitrace::Environment as _;
use orbitrace::EphemerisError as _;
use orbitrace::Error as _;
use orbitrace::Event as _;
use orbitrace::Facing as _;
use orbitrace::FitArc as _;
use orbitrace::Flux as _;
use orbitrace::ForceError as _;
use orbitrace::ForceModel as _;
use orbitrace::Frame as _;
use orbitrace::FrameAxes as _;
use orbitrace::Geodetic as _;
use orbitrace::Geomagnetic as _;
use orbitrace::Gradients as _;
use orbitrace::GravityField as _;
use orbitrace::GridError as _;
use orbitrace::Harmonics as _;
use orbitrace::Impulse as _;
use orbitrace::Impulses as _;
use orbitrace::InitialCovariance as _;
use orbitrace::Integrator as _;
use orbitrace::Interpolator as _;
use orbitrace::Interrupt as _;
use orbitrace::Jump as _;
use orbitrace::LightModel as _;
use orbitrace::Manoeuvres as _;
use orbitrace::Method as _;
use orbitrace::Occurrence as _;
use orbitrace::OceanTides as _;
use orbitrace::Optics as _;
use orbitrace::Orbit as _;
use orbitrace::OrientationDay as _;
use orbitrace::Panel as _;
use orbitrace::Parameter as _;
use orbitrace::Partials as _;
use orbitrace::Passage as _;
use orbitrace::PlanetFlux as _;
use orbitrace::PlanetLight as _;
use orbitrace::Propagator as _;
use orbitrace::PropagatorBuilder as _;
use orbitrace::Relativity as _;
use orbitrace::RotationElements as _;
use orbitrace::Row as _;
use orbitrace::Run as _;
use orbitrace::SPEED_OF_LIGHT_M_S as _;
use orbitrace::STANDARD_GRAVITY_M_S2 as _;
use orbitrace::Scenario as _;
use orbitrace::ScenarioError as _;
use orbitrace::Shadow as _;
use orbitrace::ShadowModel as _;
use orbitrace::Side as _;
use orbitrace::Simd as _;
use orbitrace::SolarPressure as _;
use orbitrace::SolidTides as _;
use orbitrace::Source as _;
use orbitrace::SpaceWeather as _;
use orbitrace::Spacecraft as _;
use orbitrace::State as _;
use orbitrace::Statistics as _;
use orbitrace::Stop as _;
use orbitrace::Study as _;
use orbitrace::Sunlight as _;
use orbitrace::Surface as _;
use orbitrace::Switch as _;
use orbitrace::Table as _;
use orbitrace::Thermal as _;
use orbitrace::ThirdBody as _;
use orbitrace::ThrustAxes as _;
use orbitrace::TideSystem as _;
use orbitrace::Timeline as _;
use orbitrace::Tracking as _;
use orbitrace::Trajectory as _;
use orbitrace::UnknownBody as _;
use orbitrace::UnknownFrame as _;
use orbitrace::Weather as _;
use orbitrace::WeatherDay as _;
use orbitrace::WeatherRow as _;
use orbitrace::compare as _;
use orbitrace::compare as _;
use orbitrace::compare::Cause as _;
use orbitrace::compare::CompareOptions as _;
use orbitrace::compare::Comparison as _;
use orbitrace::compare::Diagnosis as _;
use orbitrace::compare::Extent as _;
use orbitrace::compare::Sample as _;
use orbitrace::compare::Spread as _;
use orbitrace::compare::compare as _;
use orbitrace::ensemble as _;
use orbitrace::ensemble::Column as _;
use orbitrace::ensemble::Destination as _;
use orbitrace::ensemble::Dispersion as _;
use orbitrace::ensemble::Ensemble as _;
use orbitrace::ensemble::EnsembleError as _;
use orbitrace::ensemble::Member as _;
use orbitrace::ensemble::Overrides as _;
use orbitrace::ensemble::Progress as _;
use orbitrace::ensemble::Quantity as _;
use orbitrace::ensemble::Sink as _;
use orbitrace::ensemble::Spread as _;
use orbitrace::ensemble::Status as _;
use orbitrace::ensemble::Summary as _;
use orbitrace::ensemble::Values as _;
use orbitrace::estimation as _;
use orbitrace::estimation::Belief as _;
use orbitrace::estimation::Estimate as _;
use orbitrace::estimation::Estimator as _;
use orbitrace::estimation::FilterStep as _;
use orbitrace::estimation::Fit as _;
use orbitrace::estimation::KindSummary as _;
use orbitrace::estimation::Measurement as _;
use orbitrace::estimation::Remainder as _;
use orbitrace::estimation::Residual as _;
use orbitrace::estimation::Unknown as _;
use orbitrace::estimation::VectorMeasurement as _;
use orbitrace::estimation::tracking as _;
use orbitrace::estimation::tracking::Kind as _;
use orbitrace::estimation::tracking::Network as _;
use orbitrace::estimation::tracking::Simulation as _;
use orbitrace::estimation::tracking::Sinex as _;
use orbitrace::estimation::tracking::Station as _;
use orbitrace::evaluate_by_formula as _;
use orbitrace::formats as _;
use orbitrace::formats::Axes as _;
use orbitrace::formats::Cell as _;
use orbitrace::formats::Covariance as _;
use orbitrace::formats::EopFile as _;
use orbitrace::formats::Ephemeris as _;
use orbitrace::formats::Estimate as _;
use orbitrace::formats::Format as _;
use orbitrace::formats::FormatError as _;
use orbitrace::formats::GravityFile as _;
use orbitrace::formats::Interpolation as _;
use orbitrace::formats::OceanTideFile as _;
use orbitrace::formats::PlannedManoeuvre as _;
use orbitrace::formats::Record as _;
use orbitrace::formats::Segment as _;
use orbitrace::formats::SpacecraftParameters as _;
use orbitrace::formats::TideSystem as _;
use orbitrace::formats::Tle as _;
use orbitrace::formats::TrajectoryFile as _;
use orbitrace::formats::TrajectoryWriter as _;
use orbitrace::formats::Unstated as _;
use orbitrace::formats::read_space_weather as _;
use orbitrace::formats::tracking as _;
use orbitrace::formats::tracking::Eccentricity as _;
use orbitrace::formats::tracking::EccentricityAxes as _;
use orbitrace::formats::tracking::Kind as _;
use orbitrace::formats::tracking::LaserPass as _;
use orbitrace::formats::tracking::LaserPoint as _;
use orbitrace::formats::tracking::Observation as _;
use orbitrace::formats::tracking::Sinex as _;
use orbitrace::formats::tracking::SiteSolution as _;
use orbitrace::formats::tracking::SurfaceWeather as _;
use orbitrace::formats::tracking::TdmSegment as _;
use orbitrace::formats::tracking::TimeTag as _;
use orbitrace::formats::tracking::TrackingFile as _;
use orbitrace::formats::tracking::Validity as _;
use orbitrace::formats::tracking::write_tdm as _;
use orbitrace::generic as _;
use orbitrace::generic::Axes as _;
use orbitrace::generic::Batch as _;
use orbitrace::generic::Formula as _;
use orbitrace::generic::LANES as _;
use orbitrace::generic::Lanes as _;
use orbitrace::generic::Point as _;
use orbitrace::generic::Real as _;
use orbitrace::generic::Triple as _;
use orbitrace::gmat as _;
use orbitrace::gmat::Departure as _;
use orbitrace::gmat::Export as _;
use orbitrace::gmat::Fault as _;
use orbitrace::gmat::RunOptions as _;
use orbitrace::gmat::ScriptError as _;
use orbitrace::gmat::ScriptRun as _;
use orbitrace::gmat::run_script as _;
use orbitrace::hifitime as _;
use orbitrace::nalgebra as _;
use orbitrace::numerical_error as _;
use orbitrace::prelude as _;
use orbitrace::prelude::Atmosphere as _;
use orbitrace::prelude::Body as _;
use orbitrace::prelude::Context as _;
use orbitrace::prelude::Conventions as _;
use orbitrace::prelude::Drag as _;
use orbitrace::prelude::Duration as _;
use orbitrace::prelude::EarthRadiation as _;
use orbitrace::prelude::Elements as _;
use orbitrace::prelude::Environment as _;
use orbitrace::prelude::Epoch as _;
use orbitrace::prelude::Event as _;
use orbitrace::prelude::ForceError as _;
use orbitrace::prelude::ForceModel as _;
use orbitrace::prelude::GravityField as _;
use orbitrace::prelude::Harmonics as _;
use orbitrace::prelude::Orbit as _;
use orbitrace::prelude::Propagator as _;
use orbitrace::prelude::Scenario as _;
use orbitrace::prelude::Shadow as _;
use orbitrace::prelude::SolarPressure as _;
use orbitrace::prelude::Spacecraft as _;
use orbitrace::prelude::State as _;
use orbitrace::prelude::ThirdBody as _;
use orbitrace::prelude::TimeUnits as _;
use orbitrace::prelude::Trajectory as _;
use orbitrace::prelude::Vector3 as _;
use orbitrace::prelude::Weather as _;
use orbitrace::prelude::parse_epoch as _;
use orbitrace::radiometry as _;
use orbitrace::radiometry::Appearance as _;
use orbitrace::radiometry::Heating as _;
use orbitrace::radiometry::Irradiance as _;
use orbitrace::radiometry::LinearEstimate as _;
use orbitrace::radiometry::PeriodicState as _;
use orbitrace::radiometry::Radiation as _;
use orbitrace::radiometry::Reflector as _;
use orbitrace::radiometry::STEFAN_BOLTZMANN_W_M2_K4 as _;
use orbitrace::radiometry::Sighting as _;
use orbitrace::radiometry::Site as _;
use orbitrace::radiometry::TemperatureRange as _;
use orbitrace::radiometry::ThermalSphere as _;
use orbitrace::radiometry::Thermometer as _;
use orbitrace::radiometry::View as _;
use orbitrace::radiometry::Visibility as _;
use orbitrace::radiometry::air_mass as _;
use orbitrace::radiometry::visual_solar_irradiance_w_m2 as _;
use orbitrace::report as _;
use orbitrace::report::ComparisonPage as _;
use orbitrace::report::ensemble_page as _;
use orbitrace::report::fit_page as _;
use orbitrace::report::propagation_page as _;
use orbitrace::time as _;
use orbitrace::time::Scale as _;
use orbitrace::time::TimeError as _;
use orbitrace::time::duration_from_seconds as _;
use orbitrace::time::format_epoch as _;
use orbitrace::time::in_tai as _;
use orbitrace::time::leap_seconds_expiry as _;
use orbitrace::time::parse_duration as _;
use orbitrace::time::parse_epoch as _;
use orbitrace::time::seconds_of as _;
fn f0(it: &orbitrace::Additions) -> *const Vec<std::sync::Arc<dyn orbitrace::ForceModel>> { &raw const it.forces }
fn f1(it: &orbitrace::Additions) -> *const Vec<(String, f64)> { &raw const it.parameters }
fn f2(it: &orbitrace::Additions) -> *const orbitrace::Interrupt { &raw const it.interrupt }
fn f3() -> orbitrace::ApMode { orbitrace::ApMode::Daily }
fn f4() -> orbitrace::ApMode { orbitrace::ApMode::ThreeHourly }
fn f5() -> orbitrace::Attitude { orbitrace::Attitude::Inertial }
fn f6() -> orbitrace::Attitude { orbitrace::Attitude::Nadir }
fn f7() -> orbitrace::Attitude { orbitrace::Attitude::SunPointing }
fn f8() -> orbitrace::Attitude { orbitrace::Attitude::YawSteering }
fn f9() -> orbitrace::Body { orbitrace::Body::Sun }
fn f10() -> orbitrace::Body { orbitrace::Body::Mercury }
fn f11() -> orbitrace::Body { orbitrace::Body::Venus }
fn f12() -> orbitrace::Body { orbitrace::Body::Earth }
fn f13() -> orbitrace::Body { orbitrace::Body::Moon }
fn f14() -> orbitrace::Body { orbitrace::Body::Mars }
fn f15() -> orbitrace::Body { orbitrace::Body::Jupiter }
fn f16() -> orbitrace::Body { orbitrace::Body::Saturn }
fn f17() -> orbitrace::Body { orbitrace::Body::Uranus }
fn f18() -> orbitrace::Body { orbitrace::Body::Neptune }
fn f19() -> orbitrace::Body { orbitrace::Body::Pluto }
fn f20(it: &orbitrace::Burn) -> *const String { &raw const it.name }
fn f21(it: &orbitrace::Burn) -> *const hifitime::Epoch { &raw const it.start }
fn f22(it: &orbitrace::Burn) -> *const hifitime::Duration { &raw const it.duration }
fn f23(it: &orbitrace::Burn) -> *const orbitrace::ThrustAxes { &raw const it.axes }
fn f24(it: &orbitrace::Burn) -> *const nalgebra::Vector3<f64> { &raw const it.thrust_n }
fn f25(it: &orbitrace::Burn) -> *const Option<f64> { &raw const it.isp_s }
fn f26(it: &orbitrace::CentralGravity) -> *const Option<orbitrace::Harmonics> { &raw const it.harmonics }
fn f27(it: &orbitrace::CentralGravity) -> *const Option<orbitrace::SolidTides> { &raw const it.solid_tides }
fn f28(it: &orbitrace::CentralGravity) -> *const Option<orbitrace::OceanTides> { &raw const it.ocean_tides }
fn f29(it: &orbitrace::CentralGravity) -> *const Option<orbitrace::Relativity> { &raw const it.relativity }
fn f30() -> orbitrace::Conventions { orbitrace::Conventions::Iers }
fn f31() -> orbitrace::Conventions { orbitrace::Conventions::Gmat }
fn f32() -> orbitrace::Dependence { orbitrace::Dependence::Position }
fn f33() -> orbitrace::Dependence { orbitrace::Dependence::PositionAndSpacecraft }
fn f34() -> orbitrace::Dependence { orbitrace::Dependence::Everything }
fn f35(it: &orbitrace::Difference) -> *const f64 { &raw const it.max_position_m }
fn f36(it: &orbitrace::Difference) -> *const f64 { &raw const it.max_velocity_m_s }
fn f37() -> orbitrace::Direction { orbitrace::Direction::Rising }
fn f38() -> orbitrace::Direction { orbitrace::Direction::Falling }
fn f39(it: orbitrace::Direction) { match it { orbitrace::Direction::Rising { .. } | orbitrace::Direction::Falling { .. } => {} } }
fn f40(it: &orbitrace::Eclipse) -> *const orbitrace::Body { &raw const it.body }
fn f41(it: &orbitrace::Eclipse) -> *const orbitrace::EclipseKind { &raw const it.kind }
fn f42(it: &orbitrace::Eclipse) -> *const orbitrace::Passage { &raw const it.shadow }
fn f43(it: &orbitrace::Eclipse) -> *const Vec<orbitrace::Passage> { &raw const it.umbra }
fn f44() -> orbitrace::EclipseKind { orbitrace::EclipseKind::Partial }
fn f45() -> orbitrace::EclipseKind { orbitrace::EclipseKind::Annular }
fn f46() -> orbitrace::EclipseKind { orbitrace::EclipseKind::Total }
fn f47(it: &orbitrace::Ecom) -> *const [f64; 3] { &raw const it.constant_m_s2 }
fn f48(it: &orbitrace::Ecom) -> *const [f64; 3] { &raw const it.cosine_m_s2 }
fn f49(it: &orbitrace::Ecom) -> *const [f64; 3] { &raw const it.sine_m_s2 }
fn f50(it: &orbitrace::Ecom) -> *const [f64; 2] { &raw const it.twice_m_s2 }
fn f51(it: &orbitrace::Ecom) -> *const [f64; 2] { &raw const it.four_times_m_s2 }
fn f52(it: &orbitrace::Ecom) -> *const orbitrace::EcomAngle { &raw const it.angle }
fn f53(it: &orbitrace::Ecom) -> *const orbitrace::Shadow { &raw const it.shadow }
fn f54() -> orbitrace::EcomAngle { orbitrace::EcomAngle::Node }
fn f55() -> orbitrace::EcomAngle { orbitrace::EcomAngle::Sun }
fn f56(a0: f64, a1: f64, a2: f64, a3: f64, a4: f64, a5: f64) -> orbitrace::Elements { orbitrace::Elements { sma_km: a0, ecc: a1, inc_deg: a2, raan_deg: a3, aop_deg: a4, ta_deg: a5 } }
fn f57(it: &orbitrace::Empirical) -> *const [f64; 3] { &raw const it.constant_m_s2 }
fn f58(it: &orbitrace::Empirical) -> *const [f64; 3] { &raw const it.cosine_m_s2 }
fn f59(it: &orbitrace::Empirical) -> *const [f64; 3] { &raw const it.sine_m_s2 }
fn f60(it: &orbitrace::EphemerisError) -> *const std::path::PathBuf { let orbitrace::EphemerisError::File { path: field, .. } = it else { todo!() }; field }
fn f61(it: &orbitrace::EphemerisError) -> *const String { let orbitrace::EphemerisError::File { cause: field, .. } = it else { todo!() }; field }
fn f62(it: &orbitrace::EphemerisError) -> *const orbitrace::Body { let orbitrace::EphemerisError::Missing { body: field, .. } = it else { todo!() }; field }
fn f63(it: &orbitrace::EphemerisError) -> *const orbitrace::Body { let orbitrace::EphemerisError::Missing { center: field, .. } = it else { todo!() }; field }
fn f64(it: &orbitrace::EphemerisError) -> *const orbitrace::Body { let orbitrace::EphemerisError::OutOfRange { body: field, .. } = it else { todo!() }; field }
fn f65(it: &orbitrace::EphemerisError) -> *const String { let orbitrace::EphemerisError::OutOfRange { ephemeris: field, .. } = it else { todo!() }; field }
fn f66(it: &orbitrace::EphemerisError) -> *const String { let orbitrace::EphemerisError::OutOfRange { needed: field, .. } = it else { todo!() }; field }
fn f67(it: &orbitrace::EphemerisError) -> *const String { let orbitrace::EphemerisError::OutOfRange { covered: field, .. } = it else { todo!() }; field }
fn f68(it: &orbitrace::EphemerisError) -> *const orbitrace::Body { let orbitrace::EphemerisError::Query { body: field, .. } = it else { todo!() }; field }
fn f69(it: &orbitrace::EphemerisError) -> *const String { let orbitrace::EphemerisError::Query { cause: field, .. } = it else { todo!() }; field }
fn f70(it: &orbitrace::Error) -> *const &'static str { let orbitrace::Error::Input { field: field, .. } = it else { todo!() }; field }
fn f71(it: &orbitrace::Error) -> *const String { let orbitrace::Error::Input { problem: field, .. } = it else { todo!() }; field }
fn f72(it: &orbitrace::Error) -> *const String { let orbitrace::Error::Input { remedy: field, .. } = it else { todo!() }; field }
fn f73(a0: orbitrace::EphemerisError) -> orbitrace::Error { orbitrace::Error::Ephemeris(a0) }
fn f74(it: &orbitrace::Error) -> *const String { let orbitrace::Error::Model { name: field, .. } = it else { todo!() }; field }
fn f75(it: &orbitrace::Error) -> *const f64 { let orbitrace::Error::Model { elapsed_s: field, .. } = it else { todo!() }; field }
fn f76(it: &orbitrace::Error) -> *const orbitrace::ForceError { let orbitrace::Error::Model { cause: field, .. } = it else { todo!() }; field }
fn f77(it: &orbitrace::Error) -> *const f64 { let orbitrace::Error::Integration { elapsed_s: field, .. } = it else { todo!() }; field }
fn f78(it: &orbitrace::Error) -> *const String { let orbitrace::Error::Integration { problem: field, .. } = it else { todo!() }; field }
fn f79(it: &orbitrace::Error) -> *const String { let orbitrace::Error::Integration { remedy: field, .. } = it else { todo!() }; field }
fn f80() -> orbitrace::Error { orbitrace::Error::Interrupted }
fn f81(it: &orbitrace::Error) -> *const f64 { let orbitrace::Error::Outside { asked_s: field, .. } = it else { todo!() }; field }
fn f82(it: &orbitrace::Error) -> *const f64 { let orbitrace::Error::Outside { first_s: field, .. } = it else { todo!() }; field }
fn f83(it: &orbitrace::Error) -> *const f64 { let orbitrace::Error::Outside { last_s: field, .. } = it else { todo!() }; field }
fn f84(it: &orbitrace::FitArc) -> *const Vec<std::path::PathBuf> { &raw const it.files }
fn f85(it: &orbitrace::FitArc) -> *const Option<String> { &raw const it.object }
fn f86(it: &orbitrace::FitArc) -> *const [hifitime::Epoch; 2] { &raw const it.span }
fn f87(it: &orbitrace::FitArc) -> *const orbitrace::estimation::Estimator { &raw const it.estimator }
fn f88(it: &orbitrace::FitArc) -> *const Vec<std::sync::Arc<dyn orbitrace::estimation::Measurement>> { &raw const it.measurements }
fn f89(it: &orbitrace::Flux) -> *const nalgebra::Vector3<f64> { &raw const it.net_w_m2 }
fn f90(it: &orbitrace::Flux) -> *const f64 { &raw const it.irradiance_w_m2 }
fn f91(it: orbitrace::ForceError) -> Box<dyn std::error::Error + Send + Sync> { it }
fn f92<This: orbitrace::ForceModel>(it: This) -> impl Send + Sync { it }
fn f93(_: &dyn orbitrace::ForceModel) {}
fn f94<This: orbitrace::ForceModel>(this: &This, a1: &orbitrace::Context<'_>) -> Result<nalgebra::Vector3<f64>, orbitrace::ForceError> { <This as orbitrace::ForceModel>::force_n(this, a1) }
fn f95<'this, This: orbitrace::ForceModel>(this: &'this This) -> &'this str { <This as orbitrace::ForceModel>::name(this) }
fn f96<This: orbitrace::ForceModel>(this: &This, a1: &orbitrace::Context<'_>) -> Result<(), orbitrace::ForceError> { <This as orbitrace::ForceModel>::check(this, a1) }
fn f97<This: orbitrace::ForceModel>(this: &This, a1: &orbitrace::Context<'_>) -> Vec<String> { <This as orbitrace::ForceModel>::warnings(this, a1) }
fn f98<This: orbitrace::ForceModel>(this: &This) -> Vec<orbitrace::Parameter> { <This as orbitrace::ForceModel>::parameters(this) }
fn f99<This: orbitrace::ForceModel>(this: &This, a1: &str, a2: f64) -> Option<Box<dyn orbitrace::ForceModel>> { <This as orbitrace::ForceModel>::with_parameter(this, a1, a2) }
fn f100<This: orbitrace::ForceModel>(this: &This) -> orbitrace::Dependence { <This as orbitrace::ForceModel>::dependence(this) }
fn f101<This: orbitrace::ForceModel>(this: &This, a1: &orbitrace::Context<'_>) -> Result<Option<orbitrace::Gradients>, orbitrace::ForceError> { <This as orbitrace::ForceModel>::gradients(this, a1) }
fn f102<This: orbitrace::ForceModel>(this: &This, a1: &orbitrace::Context<'_>) -> Vec<orbitrace::Switch> { <This as orbitrace::ForceModel>::switches(this, a1) }
fn f103<This: orbitrace::ForceModel>(this: &This, a1: &orbitrace::Context<'_>, a2: &mut [f64]) -> Result<(), orbitrace::ForceError> { <This as orbitrace::ForceModel>::switch_values(this, a1, a2) }
fn f104<This: orbitrace::ForceModel>(this: &This, a1: &orbitrace::Context<'_>) -> Result<f64, orbitrace::ForceError> { <This as orbitrace::ForceModel>::max_step_s(this, a1) }
fn f105<This: orbitrace::ForceModel>(this: &This) -> f64 { <This as orbitrace::ForceModel>::tolerance_factor(this) }
fn f106<This: orbitrace::ForceModel>(this: &This, a1: &orbitrace::Context<'_>) -> Result<Option<f64>, orbitrace::ForceError> { <This as orbitrace::ForceModel>::roughness_km_s18(this, a1) }
fn f107<'this, This: orbitrace::ForceModel>(this: &'this This) -> Option<&'this dyn orbitrace::ForceModel> { <This as orbitrace::ForceModel>::outline(this) }
fn f108<This: orbitrace::ForceModel>(this: &This, a1: &orbitrace::Context<'_>) -> Result<f64, orbitrace::ForceError> { <This as orbitrace::ForceModel>::mass_rate_kg_s(this, a1) }
fn f109<This: orbitrace::ForceModel>(this: &This, a1: usize, a2: orbitrace::Direction, a3: &orbitrace::Context<'_>, a4: &mut orbitrace::Jump) -> Result<(), orbitrace::ForceError> { <This as orbitrace::ForceModel>::jump(this, a1, a2, a3, a4) }
fn f110<This: orbitrace::ForceModel>(this: &This, a1: &orbitrace::generic::Batch<'_>, a2: &mut orbitrace::generic::Triple<orbitrace::generic::Lanes>, a3: &mut orbitrace::generic::Lanes) -> Result<(), orbitrace::ForceError> { <This as orbitrace::ForceModel>::force_batch(this, a1, a2, a3) }
fn f111<This: orbitrace::ForceModel>(this: &This, a1: &orbitrace::generic::Batch<'_>) -> Result<Option<[orbitrace::generic::Triple<orbitrace::generic::Lanes>; 3]>, orbitrace::ForceError> { <This as orbitrace::ForceModel>::gradient_batch(this, a1) }
fn f112<This: orbitrace::ForceModel>(this: &This, a1: &orbitrace::generic::Batch<'_>, a2: &mut [orbitrace::generic::Lanes]) -> Result<(), orbitrace::ForceError> { <This as orbitrace::ForceModel>::switch_batch(this, a1, a2) }
const _: () = { struct Own<This>(This); impl<This: Send + Sync> orbitrace::ForceModel for Own<This> {
    fn force_n(self: &Self, context: &orbitrace::Context<'_>) -> Result<nalgebra::Vector3<f64>, orbitrace::ForceError> { todo!() }
} };
const _: () = { struct Own<This>(This); impl<This: Send + Sync> orbitrace::ForceModel for Own<This> {
    fn force_n(self: &Self, context: &orbitrace::Context<'_>) -> Result<nalgebra::Vector3<f64>, orbitrace::ForceError> { todo!() }
    fn name(self: &Self) -> &str { todo!() }
    fn check(self: &Self, _start: &orbitrace::Context<'_>) -> Result<(), orbitrace::ForceError> { todo!() }
    fn warnings(self: &Self, _start: &orbitrace::Context<'_>) -> Vec<String> { todo!() }
    fn parameters(self: &Self) -> Vec<orbitrace::Parameter> { todo!() }
    fn with_parameter(self: &Self, _name: &str, _value: f64) -> Option<Box<dyn orbitrace::ForceModel>> { todo!() }
    fn dependence(self: &Self) -> orbitrace::Dependence { todo!() }
    fn gradients(self: &Self, _context: &orbitrace::Context<'_>) -> Result<Option<orbitrace::Gradients>, orbitrace::ForceError> { todo!() }
    fn switches(self: &Self, _start: &orbitrace::Context<'_>) -> Vec<orbitrace::Switch> { todo!() }
    fn switch_values(self: &Self, _context: &orbitrace::Context<'_>, _values: &mut [f64]) -> Result<(), orbitrace::ForceError> { todo!() }
    fn max_step_s(self: &Self, _context: &orbitrace::Context<'_>) -> Result<f64, orbitrace::ForceError> { todo!() }
    fn tolerance_factor(self: &Self) -> f64 { todo!() }
    fn roughness_km_s18(self: &Self, _context: &orbitrace::Context<'_>) -> Result<Option<f64>, orbitrace::ForceError> { todo!() }
    fn outline(self: &Self) -> Option<&dyn orbitrace::ForceModel> { todo!() }
    fn mass_rate_kg_s(self: &Self, _context: &orbitrace::Context<'_>) -> Result<f64, orbitrace::ForceError> { todo!() }
    fn jump(self: &Self, _switch: usize, _direction: orbitrace::Direction, _context: &orbitrace::Context<'_>, _jump: &mut orbitrace::Jump) -> Result<(), orbitrace::ForceError> { todo!() }
    fn force_batch(self: &Self, batch: &orbitrace::generic::Batch<'_>, force_n: &mut orbitrace::generic::Triple<orbitrace::generic::Lanes>, mass_rate_kg_s: &mut orbitrace::generic::Lanes) -> Result<(), orbitrace::ForceError> { todo!() }
    fn gradient_batch(self: &Self, _batch: &orbitrace::generic::Batch<'_>) -> Result<Option<[orbitrace::generic::Triple<orbitrace::generic::Lanes>; 3]>, orbitrace::ForceError> { todo!() }
    fn switch_batch(self: &Self, batch: &orbitrace::generic::Batch<'_>, values: &mut [orbitrace::generic::Lanes]) -> Result<(), orbitrace::ForceError> { todo!() }
} };
fn f113() -> orbitrace::Frame { orbitrace::Frame::Gcrf }
fn f114() -> orbitrace::Frame { orbitrace::Frame::Eme2000 }
fn f115() -> orbitrace::Frame { orbitrace::Frame::Ecliptic }
fn f116() -> orbitrace::Frame { orbitrace::Frame::Teme }
fn f117() -> orbitrace::Frame { orbitrace::Frame::Itrf }
fn f118() -> orbitrace::Frame { orbitrace::Frame::BodyFixed }
fn f119(it: &orbitrace::FrameAxes) -> *const nalgebra::Matrix3<f64> { &raw const it.matrix }
fn f120(it: &orbitrace::FrameAxes) -> *const nalgebra::Vector3<f64> { &raw const it.angular_velocity_rad_s }
fn f121(a0: f64, a1: f64, a2: f64) -> orbitrace::Geodetic { orbitrace::Geodetic { latitude_deg: a0, longitude_deg: a1, height_km: a2 } }
fn f122(it: &orbitrace::Geomagnetic) -> *const [f64; 8] { &raw const it.kp }
fn f123(it: &orbitrace::Geomagnetic) -> *const [f64; 8] { &raw const it.ap }
fn f124(it: &orbitrace::Geomagnetic) -> *const f64 { &raw const it.daily_ap }
fn f125(it: &orbitrace::Gradients) -> *const nalgebra::Matrix3<f64> { &raw const it.position }
fn f126(it: &orbitrace::Gradients) -> *const nalgebra::Matrix3<f64> { &raw const it.velocity }
fn f127(it: &orbitrace::Impulse) -> *const hifitime::Epoch { &raw const it.epoch }
fn f128(it: &orbitrace::Impulse) -> *const orbitrace::ThrustAxes { &raw const it.axes }
fn f129(it: &orbitrace::Impulse) -> *const nalgebra::Vector3<f64> { &raw const it.delta_v_m_s }
fn f130(it: &orbitrace::Impulse) -> *const Option<f64> { &raw const it.isp_s }
fn f131(it: &orbitrace::InitialCovariance) -> *const Option<nalgebra::Matrix6<f64>> { &raw const it.state }
fn f132(it: &orbitrace::InitialCovariance) -> *const Vec<(String, f64)> { &raw const it.parameter_sigmas }
fn f133(it: &orbitrace::Integrator) -> *const orbitrace::Method { &raw const it.method }
fn f134(it: &orbitrace::Integrator) -> *const f64 { &raw const it.tolerance }
fn f135(it: &orbitrace::Integrator) -> *const Option<hifitime::Duration> { &raw const it.max_step }
fn f136(it: &orbitrace::Integrator) -> *const u64 { &raw const it.max_steps }
fn f137(it: &orbitrace::Integrator) -> *const orbitrace::Simd { &raw const it.simd }
fn f138(it: &orbitrace::Jump) -> *const nalgebra::Vector3<f64> { &raw const it.velocity_km_s }
fn f139(it: &orbitrace::Jump) -> *const orbitrace::Spacecraft { &raw const it.spacecraft }
fn f140() -> orbitrace::LightModel { orbitrace::LightModel::Knocke }
fn f141() -> orbitrace::LightModel { orbitrace::LightModel::Uniform }
fn f142() -> orbitrace::LightModel { orbitrace::LightModel::Isotropic }
fn f143() -> orbitrace::LightModel { orbitrace::LightModel::Crescent }
fn f144(a0: orbitrace::AlbedoGrid) -> orbitrace::LightModel { orbitrace::LightModel::Grid(a0) }
fn f145(it: &orbitrace::Manoeuvres) -> *const Vec<orbitrace::Impulse> { &raw const it.impulses }
fn f146(it: &orbitrace::Manoeuvres) -> *const Vec<orbitrace::Burn> { &raw const it.burns }
fn f147() -> orbitrace::Method { orbitrace::Method::GaussLegendre }
fn f148() -> orbitrace::Method { orbitrace::Method::DormandPrince853 }
fn f149() -> orbitrace::Method { orbitrace::Method::DormandPrince54 }
fn f150(it: &orbitrace::Occurrence) -> *const std::sync::Arc<str> { &raw const it.name }
fn f151(it: &orbitrace::Occurrence) -> *const orbitrace::Source { &raw const it.source }
fn f152(it: &orbitrace::Occurrence) -> *const orbitrace::Direction { &raw const it.direction }
fn f153(it: &orbitrace::Occurrence) -> *const orbitrace::State { &raw const it.state }
fn f154(it: &orbitrace::Occurrence) -> *const Option<nalgebra::Vector3<f64>> { &raw const it.jumped_to_km_s }
fn f155(it: &orbitrace::Orbit) -> *const hifitime::Epoch { &raw const it.epoch }
fn f156(it: &orbitrace::Orbit) -> *const orbitrace::Body { &raw const it.center }
fn f157(it: &orbitrace::Orbit) -> *const nalgebra::Vector3<f64> { &raw const it.position_km }
fn f158(it: &orbitrace::Orbit) -> *const nalgebra::Vector3<f64> { &raw const it.velocity_km_s }
fn f159(it: &orbitrace::OrientationDay) -> *const f64 { &raw const it.x_arcsec }
fn f160(it: &orbitrace::OrientationDay) -> *const f64 { &raw const it.y_arcsec }
fn f161(it: &orbitrace::OrientationDay) -> *const f64 { &raw const it.ut1_minus_utc_s }
fn f162(it: &orbitrace::OrientationDay) -> *const f64 { &raw const it.dx_arcsec }
fn f163(it: &orbitrace::OrientationDay) -> *const f64 { &raw const it.dy_arcsec }
fn f164(it: &orbitrace::Panel) -> *const f64 { &raw const it.area_m2 }
fn f165(it: &orbitrace::Panel) -> *const orbitrace::Facing { &raw const it.facing }
fn f166(it: &orbitrace::Panel) -> *const orbitrace::Optics { &raw const it.optics }
fn f167(it: &orbitrace::Panel) -> *const orbitrace::Optics { &raw const it.infrared_optics }
fn f168(it: &orbitrace::Parameter) -> *const String { &raw const it.name }
fn f169(it: &orbitrace::Parameter) -> *const f64 { &raw const it.value }
fn f170(it: &orbitrace::Parameter) -> *const f64 { &raw const it.scale }
fn f171(it: &orbitrace::Parameter) -> *const &'static str { &raw const it.unit }
fn f172(it: &orbitrace::Partials) -> *const nalgebra::Matrix6<f64> { &raw const it.transition }
fn f173(it: &orbitrace::Partials) -> *const nalgebra::Matrix6xX<f64> { &raw const it.sensitivities }
fn f174(it: &orbitrace::Partials) -> *const nalgebra::RowDVector<f64> { &raw const it.mass }
fn f175(it: &orbitrace::Passage) -> *const orbitrace::State { &raw const it.entry }
fn f176(it: &orbitrace::Passage) -> *const orbitrace::State { &raw const it.exit }
fn f177(it: &orbitrace::Passage) -> *const bool { &raw const it.complete }
fn f178(it: &orbitrace::PlanetFlux) -> *const orbitrace::Flux { &raw const it.albedo }
fn f179(it: &orbitrace::PlanetFlux) -> *const orbitrace::Flux { &raw const it.infrared }
fn f180(it: &orbitrace::PlanetLight) -> *const orbitrace::LightModel { &raw const it.model }
fn f181(it: &orbitrace::PlanetLight) -> *const Option<orbitrace::Body> { &raw const it.body }
fn f182(it: &orbitrace::PlanetLight) -> *const f64 { &raw const it.flux_w_m2 }
fn f183(it: &orbitrace::PlanetLight) -> *const f64 { &raw const it.albedo }
fn f184(it: &orbitrace::PlanetLight) -> *const f64 { &raw const it.infrared_w_m2 }
fn f185(it: &orbitrace::PlanetLight) -> *const f64 { &raw const it.albedo_scale }
fn f186(it: &orbitrace::PlanetLight) -> *const f64 { &raw const it.infrared_scale }
fn f187(it: &orbitrace::RotationElements) -> *const [f64; 2] { &raw const it.right_ascension_deg }
fn f188(it: &orbitrace::RotationElements) -> *const [f64; 2] { &raw const it.declination_deg }
fn f189(it: &orbitrace::RotationElements) -> *const [f64; 2] { &raw const it.meridian_deg }
fn f190(it: &orbitrace::Row) -> *const orbitrace::State { &raw const it.state }
fn f191(it: &orbitrace::Row) -> *const Vec<orbitrace::formats::Cell> { &raw const it.extras }
fn f192(it: &orbitrace::Row) -> *const Option<Box<nalgebra::Matrix6<f64>>> { &raw const it.covariance }
const _: f64 = orbitrace::SPEED_OF_LIGHT_M_S;
const _: f64 = orbitrace::STANDARD_GRAVITY_M_S2;
fn f193(it: &orbitrace::Scenario) -> *const orbitrace::Propagator { &raw const it.propagator }
fn f194(it: &orbitrace::Scenario) -> *const orbitrace::Orbit { &raw const it.orbit }
fn f195(it: &orbitrace::Scenario) -> *const orbitrace::Spacecraft { &raw const it.spacecraft }
fn f196(it: &orbitrace::Scenario) -> *const Option<String> { &raw const it.name }
fn f197(it: &orbitrace::Scenario) -> *const Option<String> { &raw const it.id }
fn f198(it: &orbitrace::Scenario) -> *const hifitime::Duration { &raw const it.duration }
fn f199(it: &orbitrace::Scenario) -> *const orbitrace::time::Scale { &raw const it.scale }
fn f200() -> orbitrace::ShadowModel { orbitrace::ShadowModel::Conical }
fn f201() -> orbitrace::ShadowModel { orbitrace::ShadowModel::Cylindrical }
fn f202() -> orbitrace::ShadowModel { orbitrace::ShadowModel::None }
fn f203() -> orbitrace::Side { orbitrace::Side::Negative }
fn f204() -> orbitrace::Side { orbitrace::Side::Positive }
fn f205(it: orbitrace::Side) { match it { orbitrace::Side::Negative { .. } | orbitrace::Side::Positive { .. } => {} } }
fn f206() -> orbitrace::Simd { orbitrace::Simd::Portable }
fn f207() -> orbitrace::Simd { orbitrace::Simd::Avx2 }
fn f208() -> orbitrace::Simd { orbitrace::Simd::Avx512 }
fn f209(a0: usize) -> orbitrace::Source { orbitrace::Source::Event(a0) }
fn f210(it: &orbitrace::Source) -> *const usize { let orbitrace::Source::Switch { force: field, .. } = it else { todo!() }; field }
fn f211(it: &orbitrace::Source) -> *const usize { let orbitrace::Source::Switch { switch: field, .. } = it else { todo!() }; field }
fn f212() -> orbitrace::Source { orbitrace::Source::Surface }
fn f213(it: &orbitrace::Spacecraft) -> *const f64 { &raw const it.mass_kg }
fn f214(it: &orbitrace::Spacecraft) -> *const f64 { &raw const it.srp_area_m2 }
fn f215(it: &orbitrace::Spacecraft) -> *const f64 { &raw const it.cr }
fn f216(it: &orbitrace::Spacecraft) -> *const f64 { &raw const it.drag_area_m2 }
fn f217(it: &orbitrace::Spacecraft) -> *const f64 { &raw const it.cd }
fn f218(it: &orbitrace::State) -> *const hifitime::Epoch { &raw const it.epoch }
fn f219(it: &orbitrace::State) -> *const f64 { &raw const it.elapsed_s }
fn f220(it: &orbitrace::State) -> *const orbitrace::Body { &raw const it.center }
fn f221(it: &orbitrace::State) -> *const nalgebra::Vector3<f64> { &raw const it.position_km }
fn f222(it: &orbitrace::State) -> *const nalgebra::Vector3<f64> { &raw const it.velocity_km_s }
fn f223(it: &orbitrace::State) -> *const f64 { &raw const it.mass_kg }
fn f224(it: &orbitrace::Statistics) -> *const u64 { &raw const it.steps }
fn f225(it: &orbitrace::Statistics) -> *const u64 { &raw const it.rejected_steps }
fn f226(it: &orbitrace::Statistics) -> *const u64 { &raw const it.force_evaluations }
fn f227() -> orbitrace::Stop { orbitrace::Stop::Completed }
fn f228(a0: orbitrace::Body) -> orbitrace::Stop { orbitrace::Stop::Impact(a0) }
fn f229(a0: std::sync::Arc<str>) -> orbitrace::Stop { orbitrace::Stop::Event(a0) }
fn f230(a0: std::sync::Arc<str>) -> orbitrace::Stop { orbitrace::Stop::Limit(a0) }
fn f231(it: &orbitrace::Study) -> *const orbitrace::Scenario { &raw const it.scenario }
fn f232(it: &orbitrace::Study) -> *const Vec<orbitrace::FitArc> { &raw const it.arcs }
fn f233(it: &orbitrace::Study) -> *const Vec<String> { &raw const it.warnings }
fn f234(it: &orbitrace::Sunlight) -> *const f64 { &raw const it.flux_w_m2 }
fn f235(it: &orbitrace::Sunlight) -> *const orbitrace::Shadow { &raw const it.shadow }
fn f236(it: &orbitrace::Thermal) -> *const orbitrace::radiometry::ThermalSphere { &raw const it.body }
fn f237(it: &orbitrace::Thermal) -> *const f64 { &raw const it.initial_k }
fn f238(it: &orbitrace::Thermal) -> *const Option<(orbitrace::radiometry::PeriodicState, orbitrace::radiometry::LinearEstimate)> { &raw const it.first_orbit }
fn f239() -> orbitrace::ThrustAxes { orbitrace::ThrustAxes::Inertial }
fn f240() -> orbitrace::ThrustAxes { orbitrace::ThrustAxes::Vnb }
fn f241() -> orbitrace::ThrustAxes { orbitrace::ThrustAxes::Ric }
fn f242() -> orbitrace::TideSystem { orbitrace::TideSystem::TideFree }
fn f243() -> orbitrace::TideSystem { orbitrace::TideSystem::ZeroTide }
fn f244() -> orbitrace::TideSystem { orbitrace::TideSystem::MeanTide }
fn f245(it: orbitrace::TideSystem) { match it { orbitrace::TideSystem::TideFree { .. } | orbitrace::TideSystem::ZeroTide { .. } | orbitrace::TideSystem::MeanTide { .. } => {} } }
fn f246(it: &orbitrace::Tracking) -> *const orbitrace::estimation::tracking::Network { &raw const it.network }
fn f247(it: &orbitrace::Tracking) -> *const Vec<orbitrace::formats::tracking::Kind> { &raw const it.kinds }
fn f248(it: &orbitrace::Tracking) -> *const hifitime::Duration { &raw const it.step }
fn f249(it: &orbitrace::Tracking) -> *const u64 { &raw const it.seed }
fn f250() -> orbitrace::Weather { orbitrace::Weather::Observed }
fn f251(it: &orbitrace::Weather) -> *const f64 { let orbitrace::Weather::Constant { f107: field, .. } = it else { todo!() }; field }
fn f252(it: &orbitrace::Weather) -> *const f64 { let orbitrace::Weather::Constant { f107a: field, .. } = it else { todo!() }; field }
fn f253(it: &orbitrace::Weather) -> *const f64 { let orbitrace::Weather::Constant { kp: field, .. } = it else { todo!() }; field }
fn f254(it: &orbitrace::WeatherDay) -> *const f64 { &raw const it.f107 }
fn f255(it: &orbitrace::WeatherDay) -> *const f64 { &raw const it.f107a }
fn f256(it: &orbitrace::WeatherDay) -> *const orbitrace::Geomagnetic { &raw const it.geomagnetic }
fn f257(it: &orbitrace::WeatherRow) -> *const i64 { &raw const it.mjd }
fn f258(it: &orbitrace::WeatherRow) -> *const f64 { &raw const it.f107 }
fn f259(it: &orbitrace::WeatherRow) -> *const f64 { &raw const it.f107a }
fn f260(it: &orbitrace::WeatherRow) -> *const Option<orbitrace::Geomagnetic> { &raw const it.geomagnetic }
fn f261(a0: orbitrace::formats::TrajectoryFile, a1: orbitrace::formats::TrajectoryFile, a2: &orbitrace::compare::CompareOptions) -> Result<orbitrace::compare::Comparison, orbitrace::formats::FormatError> { orbitrace::compare(a0, a1, a2) }
fn f262(it: &orbitrace::compare::Cause) -> *const f64 { let orbitrace::compare::Cause::TimeOffset { seconds: field, .. } = it else { todo!() }; field }
fn f263() -> orbitrace::compare::Cause { orbitrace::compare::Cause::FrameBias }
fn f264(it: &orbitrace::compare::Cause) -> *const [f64; 3] { let orbitrace::compare::Cause::Rotation { vector_rad: field, .. } = it else { todo!() }; field }
fn f265(it: &orbitrace::compare::Cause) -> *const f64 { let orbitrace::compare::Cause::Gm { change_km3_s2: field, .. } = it else { todo!() }; field }
fn f266(it: &orbitrace::compare::Cause) -> *const f64 { let orbitrace::compare::Cause::InitialState { position_m: field, .. } = it else { todo!() }; field }
fn f267(it: &orbitrace::compare::Cause) -> *const f64 { let orbitrace::compare::Cause::InitialState { velocity_m_s: field, .. } = it else { todo!() }; field }
fn f268() -> orbitrace::compare::Cause { orbitrace::compare::Cause::RoundedEpochs }
fn f269(it: &orbitrace::compare::CompareOptions) -> *const Option<(hifitime::Epoch, orbitrace::time::Scale)> { &raw const it.epoch }
fn f270(it: &orbitrace::compare::CompareOptions) -> *const Option<orbitrace::Body> { &raw const it.center }
fn f271(it: &orbitrace::compare::CompareOptions) -> *const Option<orbitrace::Frame> { &raw const it.frame }
fn f272(it: &orbitrace::compare::CompareOptions) -> *const Option<orbitrace::Conventions> { &raw const it.conventions }
fn f273(it: &orbitrace::compare::CompareOptions) -> *const orbitrace::Environment { &raw const it.environment }
fn f274(it: &orbitrace::compare::Comparison) -> *const Vec<orbitrace::compare::Sample> { &raw const it.samples }
fn f275(it: &orbitrace::compare::Comparison) -> *const orbitrace::Body { &raw const it.center }
fn f276(it: &orbitrace::compare::Comparison) -> *const orbitrace::Frame { &raw const it.frame }
fn f277(it: &orbitrace::compare::Comparison) -> *const Option<orbitrace::time::Scale> { &raw const it.scale }
fn f278(it: &orbitrace::compare::Comparison) -> *const orbitrace::Conventions { &raw const it.conventions }
fn f279(it: &orbitrace::compare::Comparison) -> *const orbitrace::compare::Spread { &raw const it.position_m }
fn f280(it: &orbitrace::compare::Comparison) -> *const Option<orbitrace::compare::Spread> { &raw const it.velocity_m_s }
fn f281(it: &orbitrace::compare::Comparison) -> *const f64 { &raw const it.interpolation_error_m }
fn f282(it: &orbitrace::compare::Comparison) -> *const Vec<String> { &raw const it.notes }
fn f283(it: &orbitrace::compare::Comparison) -> *const Option<orbitrace::compare::Diagnosis> { &raw const it.diagnosis }
fn f284(it: &orbitrace::compare::Diagnosis) -> *const orbitrace::compare::Cause { &raw const it.cause }
fn f285(it: &orbitrace::compare::Diagnosis) -> *const String { &raw const it.message }
fn f286(it: &orbitrace::compare::Extent) -> *const f64 { &raw const it.max }
fn f287(it: &orbitrace::compare::Extent) -> *const usize { &raw const it.max_index }
fn f288(it: &orbitrace::compare::Extent) -> *const f64 { &raw const it.rms }
fn f289(it: &orbitrace::compare::Extent) -> *const f64 { &raw const it.last }
fn f290(it: &orbitrace::compare::Sample) -> *const hifitime::Epoch { &raw const it.epoch }
fn f291(it: &orbitrace::compare::Sample) -> *const f64 { &raw const it.elapsed_s }
fn f292(it: &orbitrace::compare::Sample) -> *const [orbitrace::formats::Record; 2] { &raw const it.states }
fn f293(it: &orbitrace::compare::Sample) -> *const [f64; 3] { &raw const it.position_m }
fn f294(it: &orbitrace::compare::Sample) -> *const Option<[f64; 3]> { &raw const it.velocity_m_s }
fn f295(it: &orbitrace::compare::Sample) -> *const f64 { &raw const it.interpolation_error_m }
fn f296(it: &orbitrace::compare::Spread) -> *const orbitrace::compare::Extent { &raw const it.total }
fn f297(it: &orbitrace::compare::Spread) -> *const [orbitrace::compare::Extent; 3] { &raw const it.parts }
fn f298(it: &orbitrace::ensemble::Column) -> *const String { &raw const it.name }
fn f299(it: &orbitrace::ensemble::Column) -> *const orbitrace::ensemble::Values { &raw const it.values }
fn f300(it: &orbitrace::ensemble::Destination) -> *const Option<std::path::PathBuf> { &raw const it.table }
fn f301(it: &orbitrace::ensemble::Destination) -> *const Option<std::path::PathBuf> { &raw const it.states }
fn f302(it: &orbitrace::ensemble::Destination) -> *const Option<std::path::PathBuf> { &raw const it.report }
fn f303(it: &orbitrace::ensemble::Destination) -> *const Option<std::path::PathBuf> { &raw const it.checkpoint }
fn f304(it: &orbitrace::ensemble::Dispersion) -> *const nalgebra::Vector6<f64> { &raw const it.mean }
fn f305(it: &orbitrace::ensemble::Dispersion) -> *const nalgebra::Matrix6<f64> { &raw const it.covariance }
fn f306(it: &orbitrace::ensemble::Dispersion) -> *const Option<nalgebra::Matrix6<f64>> { &raw const it.linear_covariance }
fn f307(it: &orbitrace::ensemble::Dispersion) -> *const orbitrace::ensemble::Spread { &raw const it.spread }
fn f308(a0: String) -> orbitrace::ensemble::EnsembleError { orbitrace::ensemble::EnsembleError::Input(a0) }
fn f309(a0: String) -> orbitrace::ensemble::EnsembleError { orbitrace::ensemble::EnsembleError::System(a0) }
fn f310() -> orbitrace::ensemble::EnsembleError { orbitrace::ensemble::EnsembleError::Cancelled }
fn f311(it: &orbitrace::ensemble::Overrides) -> *const Option<u64> { &raw const it.seed }
fn f312(it: &orbitrace::ensemble::Overrides) -> *const Option<u64> { &raw const it.members }
fn f313(it: &orbitrace::ensemble::Overrides) -> *const bool { &raw const it.states }
fn f314(it: &orbitrace::ensemble::Overrides) -> *const orbitrace::Additions { &raw const it.additions }
fn f315<'a>(it: &orbitrace::ensemble::Progress<'a>) -> *const u64 { &raw const it.finished }
fn f316<'a>(it: &orbitrace::ensemble::Progress<'a>) -> *const u64 { &raw const it.count }
fn f317<'a>(it: &orbitrace::ensemble::Progress<'a>) -> *const Option<&'a orbitrace::ensemble::Member> { &raw const it.latest }
fn f318(it: &orbitrace::ensemble::Quantity) -> *const String { &raw const it.name }
fn f319(it: &orbitrace::ensemble::Quantity) -> *const u64 { &raw const it.count }
fn f320(it: &orbitrace::ensemble::Quantity) -> *const f64 { &raw const it.mean }
fn f321(it: &orbitrace::ensemble::Quantity) -> *const f64 { &raw const it.sigma }
fn f322(it: &orbitrace::ensemble::Quantity) -> *const f64 { &raw const it.min }
fn f323(it: &orbitrace::ensemble::Quantity) -> *const f64 { &raw const it.max }
fn f324(it: &orbitrace::ensemble::Spread) -> *const f64 { &raw const it.elapsed_s }
fn f325(it: &orbitrace::ensemble::Spread) -> *const u64 { &raw const it.count }
fn f326(it: &orbitrace::ensemble::Spread) -> *const [f64; 3] { &raw const it.sigmas_m }
fn f327(it: &orbitrace::ensemble::Spread) -> *const Option<[f64; 3]> { &raw const it.linear_sigmas_m }
fn f328() -> orbitrace::ensemble::Status { orbitrace::ensemble::Status::Completed }
fn f329(a0: String) -> orbitrace::ensemble::Status { orbitrace::ensemble::Status::Stopped(a0) }
fn f330(a0: String) -> orbitrace::ensemble::Status { orbitrace::ensemble::Status::Failed(a0) }
fn f331(it: &orbitrace::ensemble::Summary) -> *const u64 { &raw const it.completed }
fn f332(it: &orbitrace::ensemble::Summary) -> *const u64 { &raw const it.stopped }
fn f333(it: &orbitrace::ensemble::Summary) -> *const u64 { &raw const it.failed }
fn f334(it: &orbitrace::ensemble::Summary) -> *const Vec<orbitrace::ensemble::Member> { &raw const it.failures }
fn f335(it: &orbitrace::ensemble::Summary) -> *const Vec<orbitrace::ensemble::Quantity> { &raw const it.quantities }
fn f336(it: &orbitrace::ensemble::Summary) -> *const Option<orbitrace::ensemble::Dispersion> { &raw const it.dispersion }
fn f337(it: &orbitrace::ensemble::Summary) -> *const Vec<orbitrace::ensemble::Spread> { &raw const it.history }
fn f338(it: &orbitrace::ensemble::Summary) -> *const Vec<String> { &raw const it.warnings }
fn f339(a0: Vec<f64>) -> orbitrace::ensemble::Values { orbitrace::ensemble::Values::Numbers(a0) }
fn f340(a0: Vec<i64>) -> orbitrace::ensemble::Values { orbitrace::ensemble::Values::Wholes(a0) }
fn f341(a0: Vec<String>) -> orbitrace::ensemble::Values { orbitrace::ensemble::Values::Texts(a0) }
fn f342(it: &orbitrace::estimation::Belief) -> *const nalgebra::DVector<f64> { &raw const it.values }
fn f343(it: &orbitrace::estimation::Belief) -> *const nalgebra::DMatrix<f64> { &raw const it.covariance }
fn f344(it: &orbitrace::estimation::Estimate) -> *const String { &raw const it.name }
fn f345(it: &orbitrace::estimation::Estimate) -> *const &'static str { &raw const it.unit }
fn f346(it: &orbitrace::estimation::Estimate) -> *const f64 { &raw const it.value }
fn f347(it: &orbitrace::estimation::Estimate) -> *const f64 { &raw const it.first_value }
fn f348(it: &orbitrace::estimation::Estimate) -> *const Option<f64> { &raw const it.sigma }
fn f349(it: &orbitrace::estimation::Estimate) -> *const bool { &raw const it.is_observable }
fn f350(it: &orbitrace::estimation::Estimate) -> *const bool { &raw const it.is_considered }
fn f351(it: &orbitrace::estimation::Estimate) -> *const Option<[hifitime::Epoch; 2]> { &raw const it.span }
fn f352(it: &orbitrace::estimation::FilterStep) -> *const hifitime::Epoch { &raw const it.epoch }
fn f353(it: &orbitrace::estimation::FilterStep) -> *const orbitrace::estimation::Belief { &raw const it.filtered }
fn f354(it: &orbitrace::estimation::FilterStep) -> *const orbitrace::estimation::Belief { &raw const it.smoothed }
fn f355(it: &orbitrace::estimation::Fit) -> *const bool { &raw const it.converged }
fn f356(it: &orbitrace::estimation::Fit) -> *const usize { &raw const it.iterations }
fn f357(it: &orbitrace::estimation::Fit) -> *const orbitrace::Orbit { &raw const it.orbit }
fn f358(it: &orbitrace::estimation::Fit) -> *const Vec<orbitrace::estimation::Estimate> { &raw const it.estimates }
fn f359(it: &orbitrace::estimation::Fit) -> *const nalgebra::DMatrix<f64> { &raw const it.covariance }
fn f360(it: &orbitrace::estimation::Fit) -> *const f64 { &raw const it.sigma_factor }
fn f361(it: &orbitrace::estimation::Fit) -> *const Vec<orbitrace::estimation::Remainder> { &raw const it.residuals }
fn f362(it: &orbitrace::estimation::Fit) -> *const Vec<orbitrace::estimation::KindSummary> { &raw const it.kinds }
fn f363(it: &orbitrace::estimation::Fit) -> *const Vec<orbitrace::estimation::FilterStep> { &raw const it.history }
fn f364(it: &orbitrace::estimation::Fit) -> *const Vec<String> { &raw const it.warnings }
fn f365(it: &orbitrace::estimation::KindSummary) -> *const String { &raw const it.kind }
fn f366(it: &orbitrace::estimation::KindSummary) -> *const String { &raw const it.unit }
fn f367(it: &orbitrace::estimation::KindSummary) -> *const usize { &raw const it.used }
fn f368(it: &orbitrace::estimation::KindSummary) -> *const usize { &raw const it.edited }
fn f369(it: &orbitrace::estimation::KindSummary) -> *const f64 { &raw const it.rms }
fn f370<This: orbitrace::estimation::Measurement>(it: This) -> impl Send + Sync { it }
fn f371(_: &dyn orbitrace::estimation::Measurement) {}
fn f372<This: orbitrace::estimation::Measurement>(this: &This) -> hifitime::Epoch { <This as orbitrace::estimation::Measurement>::epoch(this) }
fn f373<'this, This: orbitrace::estimation::Measurement>(this: &'this This) -> &'this str { <This as orbitrace::estimation::Measurement>::kind(this) }
fn f374<'this, This: orbitrace::estimation::Measurement>(this: &'this This) -> &'this str { <This as orbitrace::estimation::Measurement>::unit(this) }
fn f375<'this, This: orbitrace::estimation::Measurement>(this: &'this This) -> Option<&'this str> { <This as orbitrace::estimation::Measurement>::station(this) }
fn f376<This: orbitrace::estimation::Measurement>(this: &This, a1: &orbitrace::State) -> Result<Vec<orbitrace::estimation::Residual>, orbitrace::ForceError> { <This as orbitrace::estimation::Measurement>::residuals(this, a1) }
const _: () = { struct Own<This>(This); impl<This: Send + Sync> orbitrace::estimation::Measurement for Own<This> {
    fn epoch(self: &Self) -> hifitime::Epoch { todo!() }
    fn kind(self: &Self) -> &str { todo!() }
    fn unit(self: &Self) -> &str { todo!() }
    fn residuals(self: &Self, state: &orbitrace::State) -> Result<Vec<orbitrace::estimation::Residual>, orbitrace::ForceError> { todo!() }
} };
const _: () = { struct Own<This>(This); impl<This: Send + Sync> orbitrace::estimation::Measurement for Own<This> {
    fn epoch(self: &Self) -> hifitime::Epoch { todo!() }
    fn kind(self: &Self) -> &str { todo!() }
    fn unit(self: &Self) -> &str { todo!() }
    fn station(self: &Self) -> Option<&str> { todo!() }
    fn residuals(self: &Self, state: &orbitrace::State) -> Result<Vec<orbitrace::estimation::Residual>, orbitrace::ForceError> { todo!() }
} };
fn f377(it: &orbitrace::estimation::Remainder) -> *const hifitime::Epoch { &raw const it.epoch }
fn f378(it: &orbitrace::estimation::Remainder) -> *const String { &raw const it.kind }
fn f379(it: &orbitrace::estimation::Remainder) -> *const Option<String> { &raw const it.station }
fn f380(it: &orbitrace::estimation::Remainder) -> *const Vec<f64> { &raw const it.values }
fn f381(it: &orbitrace::estimation::Remainder) -> *const bool { &raw const it.is_used }
fn f382(it: &orbitrace::estimation::Residual) -> *const f64 { &raw const it.value }
fn f383(it: &orbitrace::estimation::Residual) -> *const f64 { &raw const it.sigma }
fn f384(it: &orbitrace::estimation::Residual) -> *const [f64; 6] { &raw const it.partials }
fn f385(it: &orbitrace::estimation::tracking::Network) -> *const Vec<orbitrace::estimation::tracking::Station> { &raw const it.stations }
fn f386(it: &orbitrace::estimation::tracking::Network) -> *const Vec<orbitrace::formats::tracking::Sinex> { &raw const it.sinex }
fn f387(it: &orbitrace::estimation::tracking::Network) -> *const Vec<String> { &raw const it.excluded }
fn f388(it: &orbitrace::estimation::tracking::Network) -> *const Option<String> { &raw const it.object }
fn f389(it: &orbitrace::estimation::tracking::Network) -> *const std::collections::BTreeMap<orbitrace::formats::tracking::Kind, f64> { &raw const it.sigmas }
fn f390(it: &orbitrace::estimation::tracking::Network) -> *const std::collections::BTreeMap<(String, orbitrace::formats::tracking::Kind), f64> { &raw const it.biases }
fn f391(it: &orbitrace::estimation::tracking::Network) -> *const Option<f64> { &raw const it.center_of_mass_offset_m }
fn f392(it: &orbitrace::estimation::tracking::Network) -> *const bool { &raw const it.round_trip }
fn f393(it: &orbitrace::estimation::tracking::Station) -> *const String { &raw const it.name }
fn f394(it: &orbitrace::estimation::tracking::Station) -> *const nalgebra::Vector3<f64> { &raw const it.position_km }
fn f395(it: &orbitrace::estimation::tracking::Station) -> *const f64 { &raw const it.min_elevation_deg }
fn f396(a0: orbitrace::Frame) -> orbitrace::formats::Axes { orbitrace::formats::Axes::Frame(a0) }
fn f397() -> orbitrace::formats::Axes { orbitrace::formats::Axes::Rtn }
fn f398() -> orbitrace::formats::Axes { orbitrace::formats::Axes::Tnw }
fn f399(a0: f64) -> orbitrace::formats::Cell { orbitrace::formats::Cell::Number(a0) }
fn f400(a0: &'static str) -> orbitrace::formats::Cell { orbitrace::formats::Cell::Word(a0) }
fn f401() -> orbitrace::formats::Cell { orbitrace::formats::Cell::Empty }
fn f402(it: &orbitrace::formats::Covariance) -> *const hifitime::Epoch { &raw const it.epoch }
fn f403(it: &orbitrace::formats::Covariance) -> *const orbitrace::formats::Axes { &raw const it.axes }
fn f404(it: &orbitrace::formats::Covariance) -> *const [[f64; 6]; 6] { &raw const it.matrix }
fn f405(it: &orbitrace::formats::EopFile) -> *const orbitrace::EarthOrientation { &raw const it.parameters }
fn f406(it: &orbitrace::formats::EopFile) -> *const bool { &raw const it.has_pole_offsets }
fn f407(it: &orbitrace::formats::Ephemeris) -> *const Option<String> { &raw const it.name }
fn f408(it: &orbitrace::formats::Ephemeris) -> *const Option<String> { &raw const it.id }
fn f409(it: &orbitrace::formats::Ephemeris) -> *const Option<orbitrace::Conventions> { &raw const it.conventions }
fn f410(it: &orbitrace::formats::Ephemeris) -> *const Vec<orbitrace::formats::Segment> { &raw const it.segments }
fn f411(it: &orbitrace::formats::Ephemeris) -> *const orbitrace::formats::SpacecraftParameters { &raw const it.spacecraft }
fn f412(it: &orbitrace::formats::Ephemeris) -> *const Vec<orbitrace::formats::PlannedManoeuvre> { &raw const it.manoeuvres }
fn f413(it: &orbitrace::formats::Estimate) -> *const orbitrace::formats::Record { &raw const it.record }
fn f414(it: &orbitrace::formats::Estimate) -> *const f64 { &raw const it.error_km }
fn f415(it: &orbitrace::formats::Estimate) -> *const f64 { &raw const it.velocity_error_km_s }
fn f416() -> orbitrace::formats::Format { orbitrace::formats::Format::Csv }
fn f417() -> orbitrace::formats::Format { orbitrace::formats::Format::Parquet }
fn f418() -> orbitrace::formats::Format { orbitrace::formats::Format::Oem }
fn f419() -> orbitrace::formats::Format { orbitrace::formats::Format::OemXml }
fn f420() -> orbitrace::formats::Format { orbitrace::formats::Format::Opm }
fn f421() -> orbitrace::formats::Format { orbitrace::formats::Format::OpmXml }
fn f422() -> orbitrace::formats::Format { orbitrace::formats::Format::Stk }
fn f423() -> orbitrace::formats::Format { orbitrace::formats::Format::Sp3 }
fn f424() -> orbitrace::formats::Format { orbitrace::formats::Format::Spk }
fn f425() -> orbitrace::formats::Format { orbitrace::formats::Format::GmatReport }
fn f426(a0: std::io::Error) -> orbitrace::formats::FormatError { orbitrace::formats::FormatError::Io(a0) }
fn f427(a0: orbitrace::time::TimeError) -> orbitrace::formats::FormatError { orbitrace::formats::FormatError::Time(a0) }
fn f428(a0: String) -> orbitrace::formats::FormatError { orbitrace::formats::FormatError::SeveralObjects(a0) }
fn f429(a0: String) -> orbitrace::formats::FormatError { orbitrace::formats::FormatError::Content(a0) }
fn f430(it: &orbitrace::formats::GravityFile) -> *const f64 { &raw const it.gm_km3_s2 }
fn f431(it: &orbitrace::formats::GravityFile) -> *const f64 { &raw const it.radius_km }
fn f432(it: &orbitrace::formats::GravityFile) -> *const usize { &raw const it.order }
fn f433(it: &orbitrace::formats::GravityFile) -> *const Option<orbitrace::TideSystem> { &raw const it.tide_system }
fn f434(it: &orbitrace::formats::GravityFile) -> *const Vec<Vec<[f64; 2]>> { &raw const it.coefficients }
fn f435(a0: usize) -> orbitrace::formats::Interpolation { orbitrace::formats::Interpolation::Lagrange(a0) }
fn f436(a0: usize) -> orbitrace::formats::Interpolation { orbitrace::formats::Interpolation::Hermite(a0) }
fn f437(it: &orbitrace::formats::PlannedManoeuvre) -> *const hifitime::Epoch { &raw const it.ignition }
fn f438(it: &orbitrace::formats::PlannedManoeuvre) -> *const f64 { &raw const it.duration_s }
fn f439(it: &orbitrace::formats::PlannedManoeuvre) -> *const f64 { &raw const it.mass_change_kg }
fn f440(it: &orbitrace::formats::PlannedManoeuvre) -> *const orbitrace::formats::Axes { &raw const it.axes }
fn f441(it: &orbitrace::formats::PlannedManoeuvre) -> *const [f64; 3] { &raw const it.delta_v_km_s }
fn f442(it: &orbitrace::formats::Record) -> *const hifitime::Epoch { &raw const it.epoch }
fn f443(it: &orbitrace::formats::Record) -> *const f64 { &raw const it.elapsed_s }
fn f444(it: &orbitrace::formats::Record) -> *const [f64; 3] { &raw const it.position_km }
fn f445(it: &orbitrace::formats::Record) -> *const [f64; 3] { &raw const it.velocity_km_s }
fn f446(it: &orbitrace::formats::Segment) -> *const orbitrace::Body { &raw const it.center }
fn f447(it: &orbitrace::formats::Segment) -> *const orbitrace::Frame { &raw const it.frame }
fn f448(it: &orbitrace::formats::Segment) -> *const orbitrace::time::Scale { &raw const it.scale }
fn f449(it: &orbitrace::formats::Segment) -> *const Vec<orbitrace::formats::Record> { &raw const it.records }
fn f450(it: &orbitrace::formats::Segment) -> *const bool { &raw const it.has_velocity }
fn f451(it: &orbitrace::formats::Segment) -> *const Vec<orbitrace::formats::Covariance> { &raw const it.covariances }
fn f452(it: &orbitrace::formats::Segment) -> *const Option<orbitrace::formats::Interpolation> { &raw const it.interpolation }
fn f453(it: &orbitrace::formats::Segment) -> *const Option<[hifitime::Epoch; 2]> { &raw const it.usable }
fn f454(it: &orbitrace::formats::SpacecraftParameters) -> *const Option<f64> { &raw const it.mass_kg }
fn f455(it: &orbitrace::formats::SpacecraftParameters) -> *const Option<f64> { &raw const it.srp_area_m2 }
fn f456(it: &orbitrace::formats::SpacecraftParameters) -> *const Option<f64> { &raw const it.cr }
fn f457(it: &orbitrace::formats::SpacecraftParameters) -> *const Option<f64> { &raw const it.drag_area_m2 }
fn f458(it: &orbitrace::formats::SpacecraftParameters) -> *const Option<f64> { &raw const it.cd }
fn f459(it: &orbitrace::formats::TrajectoryFile) -> *const orbitrace::formats::Format { &raw const it.format }
fn f460(it: &orbitrace::formats::TrajectoryFile) -> *const orbitrace::formats::Ephemeris { &raw const it.ephemeris }
fn f461(it: &orbitrace::formats::TrajectoryFile) -> *const orbitrace::formats::Unstated { &raw const it.unstated }
fn f462(it: &orbitrace::formats::TrajectoryFile) -> *const usize { &raw const it.missing_states }
fn f463(it: &orbitrace::formats::TrajectoryFile) -> *const f64 { &raw const it.epoch_rounding_s }
fn f464(it: &orbitrace::formats::TrajectoryFile) -> *const Vec<String> { &raw const it.warnings }
fn f465(it: &orbitrace::formats::Unstated) -> *const bool { &raw const it.epoch }
fn f466(it: &orbitrace::formats::Unstated) -> *const bool { &raw const it.center }
fn f467(it: &orbitrace::formats::Unstated) -> *const bool { &raw const it.frame }
fn f468(it: &orbitrace::formats::Unstated) -> *const bool { &raw const it.scale }
fn f469(a0: &std::path::Path) -> Result<orbitrace::SpaceWeather, orbitrace::formats::FormatError> { orbitrace::formats::read_space_weather(a0) }
fn f470(it: &orbitrace::formats::tracking::Eccentricity) -> *const String { &raw const it.site }
fn f471(it: &orbitrace::formats::tracking::Eccentricity) -> *const String { &raw const it.point }
fn f472(it: &orbitrace::formats::tracking::Eccentricity) -> *const Option<String> { &raw const it.occupancy }
fn f473(it: &orbitrace::formats::tracking::Eccentricity) -> *const orbitrace::formats::tracking::Validity { &raw const it.validity }
fn f474(it: &orbitrace::formats::tracking::Eccentricity) -> *const orbitrace::formats::tracking::EccentricityAxes { &raw const it.axes }
fn f475(it: &orbitrace::formats::tracking::Eccentricity) -> *const [f64; 3] { &raw const it.offset_m }
fn f476() -> orbitrace::formats::tracking::EccentricityAxes { orbitrace::formats::tracking::EccentricityAxes::Xyz }
fn f477() -> orbitrace::formats::tracking::EccentricityAxes { orbitrace::formats::tracking::EccentricityAxes::UpNorthEast }
fn f478(it: orbitrace::formats::tracking::EccentricityAxes) { match it { orbitrace::formats::tracking::EccentricityAxes::Xyz { .. } | orbitrace::formats::tracking::EccentricityAxes::UpNorthEast { .. } => {} } }
fn f479() -> orbitrace::formats::tracking::Kind { orbitrace::formats::tracking::Kind::Range }
fn f480() -> orbitrace::formats::tracking::Kind { orbitrace::formats::tracking::Kind::RangeRate }
fn f481() -> orbitrace::formats::tracking::Kind { orbitrace::formats::tracking::Kind::Azimuth }
fn f482() -> orbitrace::formats::tracking::Kind { orbitrace::formats::tracking::Kind::Elevation }
fn f483() -> orbitrace::formats::tracking::Kind { orbitrace::formats::tracking::Kind::RightAscension }
fn f484() -> orbitrace::formats::tracking::Kind { orbitrace::formats::tracking::Kind::Declination }
fn f485() -> orbitrace::formats::tracking::Kind { orbitrace::formats::tracking::Kind::LaserRange }
fn f486(it: &orbitrace::formats::tracking::LaserPass) -> *const String { &raw const it.station }
fn f487(it: &orbitrace::formats::tracking::LaserPass) -> *const String { &raw const it.occupancy }
fn f488(it: &orbitrace::formats::tracking::LaserPass) -> *const Vec<String> { &raw const it.satellite }
fn f489(it: &orbitrace::formats::tracking::LaserPass) -> *const bool { &raw const it.troposphere_applied }
fn f490(it: &orbitrace::formats::tracking::LaserPass) -> *const bool { &raw const it.center_of_mass_applied }
fn f491(it: &orbitrace::formats::tracking::LaserPass) -> *const Vec<orbitrace::formats::tracking::LaserPoint> { &raw const it.points }
fn f492(it: &orbitrace::formats::tracking::LaserPoint) -> *const hifitime::Epoch { &raw const it.epoch }
fn f493(it: &orbitrace::formats::tracking::LaserPoint) -> *const orbitrace::formats::tracking::TimeTag { &raw const it.tag }
fn f494(it: &orbitrace::formats::tracking::LaserPoint) -> *const f64 { &raw const it.time_of_flight_s }
fn f495(it: &orbitrace::formats::tracking::LaserPoint) -> *const f64 { &raw const it.wavelength_nm }
fn f496(it: &orbitrace::formats::tracking::LaserPoint) -> *const Option<orbitrace::formats::tracking::SurfaceWeather> { &raw const it.weather }
fn f497(it: &orbitrace::formats::tracking::Observation) -> *const hifitime::Epoch { &raw const it.epoch }
fn f498(it: &orbitrace::formats::tracking::Observation) -> *const orbitrace::formats::tracking::Kind { &raw const it.kind }
fn f499(it: &orbitrace::formats::tracking::Observation) -> *const f64 { &raw const it.value }
fn f500(it: &orbitrace::formats::tracking::Observation) -> *const f64 { &raw const it.interval_s }
fn f501(it: &orbitrace::formats::tracking::Sinex) -> *const Vec<orbitrace::formats::tracking::SiteSolution> { &raw const it.solutions }
fn f502(it: &orbitrace::formats::tracking::Sinex) -> *const Vec<orbitrace::formats::tracking::Eccentricity> { &raw const it.eccentricities }
fn f503(it: &orbitrace::formats::tracking::SiteSolution) -> *const String { &raw const it.site }
fn f504(it: &orbitrace::formats::tracking::SiteSolution) -> *const String { &raw const it.point }
fn f505(it: &orbitrace::formats::tracking::SiteSolution) -> *const orbitrace::formats::tracking::Validity { &raw const it.validity }
fn f506(it: &orbitrace::formats::tracking::SiteSolution) -> *const hifitime::Epoch { &raw const it.epoch }
fn f507(it: &orbitrace::formats::tracking::SiteSolution) -> *const [f64; 3] { &raw const it.position_m }
fn f508(it: &orbitrace::formats::tracking::SiteSolution) -> *const [f64; 3] { &raw const it.velocity_m_year }
fn f509(it: &orbitrace::formats::tracking::SiteSolution) -> *const f64 { &raw const it.sigma_m }
fn f510(it: &orbitrace::formats::tracking::SurfaceWeather) -> *const f64 { &raw const it.pressure_hpa }
fn f511(it: &orbitrace::formats::tracking::SurfaceWeather) -> *const f64 { &raw const it.temperature_k }
fn f512(it: &orbitrace::formats::tracking::SurfaceWeather) -> *const f64 { &raw const it.humidity_percent }
fn f513(it: &orbitrace::formats::tracking::TdmSegment) -> *const [String; 2] { &raw const it.participants }
fn f514(it: &orbitrace::formats::tracking::TdmSegment) -> *const bool { &raw const it.is_two_way }
fn f515(it: &orbitrace::formats::tracking::TdmSegment) -> *const orbitrace::formats::tracking::TimeTag { &raw const it.tag }
fn f516(it: &orbitrace::formats::tracking::TdmSegment) -> *const orbitrace::time::Scale { &raw const it.scale }
fn f517(it: &orbitrace::formats::tracking::TdmSegment) -> *const orbitrace::Frame { &raw const it.frame }
fn f518(it: &orbitrace::formats::tracking::TdmSegment) -> *const f64 { &raw const it.range_modulus_m }
fn f519(it: &orbitrace::formats::tracking::TdmSegment) -> *const Vec<orbitrace::formats::tracking::Observation> { &raw const it.observations }
fn f520() -> orbitrace::formats::tracking::TimeTag { orbitrace::formats::tracking::TimeTag::Transmit }
fn f521() -> orbitrace::formats::tracking::TimeTag { orbitrace::formats::tracking::TimeTag::Bounce }
fn f522() -> orbitrace::formats::tracking::TimeTag { orbitrace::formats::tracking::TimeTag::Receive }
fn f523(it: &orbitrace::formats::tracking::TrackingFile) -> *const Vec<orbitrace::formats::tracking::TdmSegment> { &raw const it.segments }
fn f524(it: &orbitrace::formats::tracking::TrackingFile) -> *const Vec<orbitrace::formats::tracking::LaserPass> { &raw const it.passes }
fn f525(it: &orbitrace::formats::tracking::TrackingFile) -> *const Vec<String> { &raw const it.warnings }
fn f526(it: &orbitrace::formats::tracking::Validity) -> *const Option<hifitime::Epoch> { &raw const it.start }
fn f527(it: &orbitrace::formats::tracking::Validity) -> *const Option<hifitime::Epoch> { &raw const it.end }
fn f528(a0: &std::path::Path, a1: &[orbitrace::formats::tracking::TdmSegment], a2: &str) -> Result<(), orbitrace::formats::FormatError> { orbitrace::formats::tracking::write_tdm(a0, a1, a2) }
fn f529<T>(a0: orbitrace::generic::Triple<T>, a1: orbitrace::generic::Triple<T>, a2: orbitrace::generic::Triple<T>) -> orbitrace::generic::Axes<T> { orbitrace::generic::Axes { x: a0, y: a1, z: a2 } }
fn f530<This: orbitrace::generic::Formula, P: orbitrace::generic::Point>(this: &This, a1: &P) -> Result<orbitrace::generic::Triple<P::Real>, orbitrace::ForceError> { <This as orbitrace::generic::Formula>::force::<P>(this, a1) }
fn f531<This: orbitrace::generic::Formula, P: orbitrace::generic::Point>(this: &This, a1: &P) -> Result<P::Real, orbitrace::ForceError> { <This as orbitrace::generic::Formula>::mass_rate::<P>(this, a1) }
fn f532<This: orbitrace::generic::Formula, P: orbitrace::generic::Point>(this: &This, a1: &P) -> Result<Option<[orbitrace::generic::Triple<P::Real>; 3]>, orbitrace::ForceError> { <This as orbitrace::generic::Formula>::gradient::<P>(this, a1) }
fn f533<This: orbitrace::generic::Formula, P: orbitrace::generic::Point>(this: &This, a1: &P, a2: &mut [<P::Real as orbitrace::generic::Real>::Stored]) -> Result<(), orbitrace::ForceError> { <This as orbitrace::generic::Formula>::switching::<P>(this, a1, a2) }
const _: () = { struct Own<This>(This); impl<This: > orbitrace::generic::Formula for Own<This> {
    fn force<P: orbitrace::generic::Point>(self: &Self, point: &P) -> Result<orbitrace::generic::Triple<P::Real>, orbitrace::ForceError> { todo!() }
} };
const _: () = { struct Own<This>(This); impl<This: > orbitrace::generic::Formula for Own<This> {
    fn force<P: orbitrace::generic::Point>(self: &Self, point: &P) -> Result<orbitrace::generic::Triple<P::Real>, orbitrace::ForceError> { todo!() }
    fn mass_rate<P: orbitrace::generic::Point>(self: &Self, point: &P) -> Result<P::Real, orbitrace::ForceError> { todo!() }
    fn gradient<P: orbitrace::generic::Point>(self: &Self, _point: &P) -> Result<Option<[orbitrace::generic::Triple<P::Real>; 3]>, orbitrace::ForceError> { todo!() }
    fn switching<P: orbitrace::generic::Point>(self: &Self, _point: &P, _values: &mut [<P::Real as orbitrace::generic::Real>::Stored]) -> Result<(), orbitrace::ForceError> { todo!() }
} };
const _: usize = orbitrace::generic::LANES;
fn f534(a0: [f64; orbitrace::generic::LANES]) -> orbitrace::generic::Lanes { orbitrace::generic::Lanes(a0) }
fn f535<This: orbitrace::generic::Point>(it: <This as orbitrace::generic::Point>::Real) -> impl orbitrace::generic::Real { it }
fn f536<This: orbitrace::generic::Point>(this: &This) -> This::Real { <This as orbitrace::generic::Point>::elapsed_s(this) }
fn f537<This: orbitrace::generic::Point>(this: &This) -> orbitrace::generic::Triple<This::Real> { <This as orbitrace::generic::Point>::position_km(this) }
fn f538<This: orbitrace::generic::Point>(this: &This) -> orbitrace::generic::Triple<This::Real> { <This as orbitrace::generic::Point>::velocity_km_s(this) }
fn f539<This: orbitrace::generic::Point>(this: &This) -> This::Real { <This as orbitrace::generic::Point>::mass_kg(this) }
fn f540<This: orbitrace::generic::Point>(this: &This, a1: orbitrace::Body) -> Result<orbitrace::generic::Triple<This::Real>, orbitrace::ForceError> { <This as orbitrace::generic::Point>::body_position_km(this, a1) }
fn f541<This: orbitrace::generic::Point>(this: &This, a1: orbitrace::Body) -> Result<orbitrace::generic::Triple<This::Real>, orbitrace::ForceError> { <This as orbitrace::generic::Point>::body_velocity_km_s(this, a1) }
fn f542<This: orbitrace::generic::Point>(this: &This, a1: orbitrace::Body) -> Result<orbitrace::generic::Triple<This::Real>, orbitrace::ForceError> { <This as orbitrace::generic::Point>::to_body_km(this, a1) }
fn f543<This: orbitrace::generic::Point>(this: &This) -> Result<orbitrace::generic::Triple<This::Real>, orbitrace::ForceError> { <This as orbitrace::generic::Point>::earth_pole(this) }
fn f544<This: orbitrace::generic::Point>(this: &This, a1: orbitrace::Body) -> Result<orbitrace::generic::Axes<This::Real>, orbitrace::ForceError> { <This as orbitrace::generic::Point>::body_axes(this, a1) }
fn f545<This: orbitrace::generic::Point>(this: &This) -> Result<[This::Real; 2], orbitrace::ForceError> { <This as orbitrace::generic::Point>::polar_motion_rad(this) }
fn f546<This: orbitrace::generic::Point>(this: &This) -> This::Real { <This as orbitrace::generic::Point>::tt_days(this) }
fn f547<This: orbitrace::generic::Point>(this: &This) -> This::Real { <This as orbitrace::generic::Point>::srp_area_m2(this) }
fn f548<This: orbitrace::generic::Point>(this: &This) -> This::Real { <This as orbitrace::generic::Point>::cr(this) }
fn f549<This: orbitrace::generic::Point>(this: &This) -> This::Real { <This as orbitrace::generic::Point>::drag_area_m2(this) }
fn f550<This: orbitrace::generic::Point>(this: &This) -> This::Real { <This as orbitrace::generic::Point>::cd(this) }
fn f551<This: orbitrace::generic::Point>(this: &This) -> orbitrace::Body { <This as orbitrace::generic::Point>::center(this) }
fn f552<'this, This: orbitrace::generic::Point>(this: &'this This) -> &'this orbitrace::Timeline { <This as orbitrace::generic::Point>::timeline(this) }
fn f553<'this, This: orbitrace::generic::Point>(this: &'this This) -> &'this orbitrace::Environment { <This as orbitrace::generic::Point>::environment(this) }
fn f554<'this, This: orbitrace::generic::Point>(this: &'this This) -> &'this orbitrace::Constants { <This as orbitrace::generic::Point>::constants(this) }
fn f555<This: orbitrace::generic::Point>(this: &This, a1: usize) -> Option<orbitrace::Side> { <This as orbitrace::generic::Point>::side(this, a1) }
fn f556<This: orbitrace::generic::Real>(it: This) -> impl Copy + std::ops::Neg<Output = This> + std::ops::Add<Output = This> + std::ops::Sub<Output = This> + std::ops::Mul<Output = This> + std::ops::Div<Output = This> + std::ops::Add<f64, Output = This> + std::ops::Sub<f64, Output = This> + std::ops::Mul<f64, Output = This> + std::ops::Div<f64, Output = This> { it }
fn f557<This: orbitrace::generic::Real>(it: <This as orbitrace::generic::Real>::Stored) -> impl Sized { it }
fn f558<This: orbitrace::generic::Real>(this: This) -> This::Stored { <This as orbitrace::generic::Real>::store(this) }
fn f559<This: orbitrace::generic::Real>(this: This, a1: f64) -> This { <This as orbitrace::generic::Real>::constant(this, a1) }
fn f560<This: orbitrace::generic::Real>(this: This, a1: This, a2: This) -> This { <This as orbitrace::generic::Real>::times_plus(this, a1, a2) }
fn f561<This: orbitrace::generic::Real>(this: This) -> This { <This as orbitrace::generic::Real>::sqrt(this) }
fn f562<This: orbitrace::generic::Real>(this: This) -> This { <This as orbitrace::generic::Real>::abs(this) }
fn f563<This: orbitrace::generic::Real>(this: This, a1: This) -> This { <This as orbitrace::generic::Real>::min(this, a1) }
fn f564<This: orbitrace::generic::Real>(this: This, a1: This) -> This { <This as orbitrace::generic::Real>::max(this, a1) }
fn f565<This: orbitrace::generic::Real>(this: This, a1: This, a2: This) -> This { <This as orbitrace::generic::Real>::if_positive(this, a1, a2) }
fn f566<This: orbitrace::generic::Real>(this: This) -> bool { <This as orbitrace::generic::Real>::all_positive(this) }
fn f567<This: orbitrace::generic::Real>(this: This, a1: This) -> This { <This as orbitrace::generic::Real>::atan2(this, a1) }
fn f568<This: orbitrace::generic::Real>(this: This) -> (This, This) { <This as orbitrace::generic::Real>::sin_cos(this) }
fn f569<This: orbitrace::generic::Real, const N: usize>(a0: [This; N], a1: impl FnMut([f64; N]) -> f64) -> This { <This as orbitrace::generic::Real>::each::<N>(a0, a1) }
fn f570<This: orbitrace::generic::Real>(this: This) -> This { <This as orbitrace::generic::Real>::recip(this) }
fn f571<This: orbitrace::generic::Real>(this: This, a1: f64) -> This { <This as orbitrace::generic::Real>::at_least(this, a1) }
fn f572<This: orbitrace::generic::Real>(this: This, a1: f64) -> This { <This as orbitrace::generic::Real>::at_most(this, a1) }
fn f573<T>(a0: T, a1: T, a2: T) -> orbitrace::generic::Triple<T> { orbitrace::generic::Triple { x: a0, y: a1, z: a2 } }
fn f574(it: &orbitrace::gmat::Departure) -> *const String { &raw const it.subject }
fn f575(it: &orbitrace::gmat::Departure) -> *const String { &raw const it.detail }
fn f576(it: &orbitrace::gmat::Export) -> *const String { &raw const it.script }
fn f577(it: &orbitrace::gmat::Export) -> *const Vec<(String, String)> { &raw const it.inputs }
fn f578(it: &orbitrace::gmat::Export) -> *const String { &raw const it.trajectory_file }
fn f579(it: &orbitrace::gmat::Export) -> *const Vec<orbitrace::gmat::Departure> { &raw const it.departures }
fn f580(it: &orbitrace::gmat::RunOptions) -> *const Option<std::path::PathBuf> { &raw const it.out_dir }
fn f581(it: &orbitrace::gmat::RunOptions) -> *const Option<std::path::PathBuf> { &raw const it.gmat_dir }
fn f582(it: &orbitrace::gmat::RunOptions) -> *const Vec<std::path::PathBuf> { &raw const it.spk }
fn f583(it: &orbitrace::gmat::RunOptions) -> *const u64 { &raw const it.max_steps }
fn f584(it: &orbitrace::gmat::RunOptions) -> *const orbitrace::Interrupt { &raw const it.interrupt }
fn f585(a0: Vec<orbitrace::gmat::Fault>) -> orbitrace::gmat::ScriptError { orbitrace::gmat::ScriptError::Refused(a0) }
fn f586(a0: orbitrace::gmat::Fault) -> orbitrace::gmat::ScriptError { orbitrace::gmat::ScriptError::Failed(a0) }
fn f587(it: &orbitrace::gmat::ScriptRun) -> *const Vec<std::path::PathBuf> { &raw const it.written }
fn f588(it: &orbitrace::gmat::ScriptRun) -> *const Vec<(String, orbitrace::Orbit)> { &raw const it.spacecraft }
fn f589(it: &orbitrace::gmat::ScriptRun) -> *const Vec<String> { &raw const it.integrators }
fn f590(it: &orbitrace::gmat::ScriptRun) -> *const Vec<String> { &raw const it.notes }
fn f591(it: &orbitrace::gmat::ScriptRun) -> *const Vec<String> { &raw const it.warnings }
fn f592(it: &orbitrace::gmat::ScriptRun) -> *const Option<orbitrace::gmat::Fault> { &raw const it.ended_early }
fn f593(it: &orbitrace::gmat::ScriptRun) -> *const u64 { &raw const it.steps }
fn f594(a0: impl AsRef<std::path::Path>, a1: &orbitrace::gmat::RunOptions) -> Result<orbitrace::gmat::ScriptRun, orbitrace::gmat::ScriptError> { orbitrace::gmat::run_script(a0, a1) }
fn f595(a0: &orbitrace::Propagator, a1: &orbitrace::Orbit, a2: &orbitrace::Spacecraft, a3: hifitime::Duration, a4: impl FnMut(&orbitrace::Run)) -> Result<orbitrace::Difference, orbitrace::Error> { orbitrace::numerical_error(a0, a1, a2, a3, a4) }
fn f596(it: &orbitrace::radiometry::Appearance) -> *const orbitrace::Attitude { &raw const it.attitude }
fn f597(it: &orbitrace::radiometry::Appearance) -> *const Vec<orbitrace::radiometry::Reflector> { &raw const it.parts }
fn f598(it: &orbitrace::radiometry::Heating) -> *const f64 { &raw const it.solar_w }
fn f599(it: &orbitrace::radiometry::Heating) -> *const f64 { &raw const it.albedo_w }
fn f600(it: &orbitrace::radiometry::Heating) -> *const f64 { &raw const it.infrared_w }
fn f601(it: &orbitrace::radiometry::Heating) -> *const f64 { &raw const it.internal_w }
fn f602(it: &orbitrace::radiometry::Irradiance) -> *const f64 { &raw const it.solar_w_m2 }
fn f603(it: &orbitrace::radiometry::Irradiance) -> *const orbitrace::Flux { &raw const it.albedo }
fn f604(it: &orbitrace::radiometry::Irradiance) -> *const orbitrace::Flux { &raw const it.infrared }
fn f605(it: &orbitrace::radiometry::LinearEstimate) -> *const f64 { &raw const it.mean_k }
fn f606(it: &orbitrace::radiometry::LinearEstimate) -> *const f64 { &raw const it.amplitude_k }
fn f607(it: &orbitrace::radiometry::LinearEstimate) -> *const f64 { &raw const it.lag_rad }
fn f608(it: &orbitrace::radiometry::PeriodicState) -> *const f64 { &raw const it.initial_k }
fn f609(it: &orbitrace::radiometry::PeriodicState) -> *const orbitrace::radiometry::TemperatureRange { &raw const it.range }
fn f610(it: &orbitrace::radiometry::Radiation) -> *const orbitrace::Sunlight { &raw const it.sunlight }
fn f611(it: &orbitrace::radiometry::Radiation) -> *const Option<orbitrace::PlanetLight> { &raw const it.planet }
const _: f64 = orbitrace::radiometry::STEFAN_BOLTZMANN_W_M2_K4;
fn f612(it: &orbitrace::radiometry::Sighting) -> *const orbitrace::radiometry::Visibility { &raw const it.visibility }
fn f613(it: &orbitrace::radiometry::Sighting) -> *const Option<f64> { &raw const it.magnitude }
fn f614(it: &orbitrace::radiometry::Sighting) -> *const f64 { &raw const it.visual_w_m2 }
fn f615(it: &orbitrace::radiometry::Sighting) -> *const f64 { &raw const it.range_km }
fn f616(it: &orbitrace::radiometry::Sighting) -> *const f64 { &raw const it.elevation_deg }
fn f617(it: &orbitrace::radiometry::Sighting) -> *const f64 { &raw const it.phase_deg }
fn f618(it: &orbitrace::radiometry::Sighting) -> *const f64 { &raw const it.sun_elevation_deg }
fn f619(it: &orbitrace::radiometry::Site) -> *const orbitrace::Geodetic { &raw const it.place }
fn f620(it: &orbitrace::radiometry::Site) -> *const f64 { &raw const it.transmissivity }
fn f621(it: &orbitrace::radiometry::TemperatureRange) -> *const f64 { &raw const it.min_k }
fn f622(it: &orbitrace::radiometry::TemperatureRange) -> *const f64 { &raw const it.mean_k }
fn f623(it: &orbitrace::radiometry::TemperatureRange) -> *const f64 { &raw const it.max_k }
fn f624(it: &orbitrace::radiometry::ThermalSphere) -> *const f64 { &raw const it.diameter_m }
fn f625(it: &orbitrace::radiometry::ThermalSphere) -> *const f64 { &raw const it.absorptivity }
fn f626(it: &orbitrace::radiometry::ThermalSphere) -> *const f64 { &raw const it.emissivity }
fn f627(it: &orbitrace::radiometry::ThermalSphere) -> *const f64 { &raw const it.specific_heat_j_kg_k }
fn f628(it: &orbitrace::radiometry::ThermalSphere) -> *const f64 { &raw const it.internal_w }
fn f629(it: &orbitrace::radiometry::View) -> *const nalgebra::Vector3<f64> { &raw const it.to_sun }
fn f630(it: &orbitrace::radiometry::View) -> *const nalgebra::Vector3<f64> { &raw const it.to_observer_km }
fn f631(it: &orbitrace::radiometry::View) -> *const f64 { &raw const it.sunlight }
fn f632(it: &orbitrace::radiometry::View) -> *const f64 { &raw const it.zenith_deg }
fn f633(it: &orbitrace::radiometry::View) -> *const f64 { &raw const it.transmissivity }
fn f634() -> orbitrace::radiometry::Visibility { orbitrace::radiometry::Visibility::Visible }
fn f635() -> orbitrace::radiometry::Visibility { orbitrace::radiometry::Visibility::BelowHorizon }
fn f636() -> orbitrace::radiometry::Visibility { orbitrace::radiometry::Visibility::Hidden }
fn f637() -> orbitrace::radiometry::Visibility { orbitrace::radiometry::Visibility::Umbra }
fn f638() -> orbitrace::radiometry::Visibility { orbitrace::radiometry::Visibility::Unlit }
fn f639(a0: f64) -> f64 { orbitrace::radiometry::air_mass(a0) }
fn f640() -> f64 { orbitrace::radiometry::visual_solar_irradiance_w_m2() }
fn f641(it: &orbitrace::report::ComparisonPage) -> *const Option<f64> { &raw const it.max_position_m }
fn f642(it: &orbitrace::report::ComparisonPage) -> *const Option<f64> { &raw const it.max_velocity_m_s }
fn f643(a0: &orbitrace::ensemble::Ensemble, a1: &orbitrace::ensemble::Summary) -> Result<String, orbitrace::time::TimeError> { orbitrace::report::ensemble_page(a0, a1) }
fn f644(a0: &orbitrace::Study, a1: &[Result<orbitrace::estimation::Fit, orbitrace::Error>], a2: &str) -> Result<String, orbitrace::time::TimeError> { orbitrace::report::fit_page(a0, a1, a2) }
fn f645(a0: &orbitrace::Scenario, a1: &str, a2: impl FnMut(f64)) -> Result<String, orbitrace::Error> { orbitrace::report::propagation_page(a0, a1, a2) }
fn f646() -> orbitrace::time::Scale { orbitrace::time::Scale::Utc }
fn f647() -> orbitrace::time::Scale { orbitrace::time::Scale::Tai }
fn f648() -> orbitrace::time::Scale { orbitrace::time::Scale::Tt }
fn f649() -> orbitrace::time::Scale { orbitrace::time::Scale::Tdb }
fn f650() -> orbitrace::time::Scale { orbitrace::time::Scale::Gps }
fn f651(it: &orbitrace::time::TimeError) -> *const String { &raw const it.problem }
fn f652(it: &orbitrace::time::TimeError) -> *const String { &raw const it.remedy }
fn f653(a0: f64) -> hifitime::Duration { orbitrace::time::duration_from_seconds(a0) }
fn f654(a0: hifitime::Epoch, a1: orbitrace::time::Scale) -> Result<String, orbitrace::time::TimeError> { orbitrace::time::format_epoch(a0, a1) }
fn f655(a0: hifitime::Epoch) -> hifitime::Epoch { orbitrace::time::in_tai(a0) }
fn f656() -> Option<hifitime::Epoch> { orbitrace::time::leap_seconds_expiry() }
fn f657(a0: &str) -> Result<hifitime::Duration, orbitrace::time::TimeError> { orbitrace::time::parse_duration(a0) }
fn f658(a0: &str) -> Result<(hifitime::Epoch, orbitrace::time::Scale), orbitrace::time::TimeError> { orbitrace::time::parse_epoch(a0) }
fn f659(a0: hifitime::Duration) -> f64 { orbitrace::time::seconds_of(a0) }
fn f660(a0: impl AsRef<std::path::Path>) -> Result<orbitrace::AlbedoGrid, orbitrace::GridError> { <orbitrace::AlbedoGrid>::from_file(a0) }
fn f661<'this>(this: &'this orbitrace::AlbedoGrid) -> &'this str { <orbitrace::AlbedoGrid>::name(this) }
fn f662(this: orbitrace::ApMode) -> &'static str { <orbitrace::ApMode>::name(this) }
fn f663(this: &orbitrace::Atmosphere, a1: &orbitrace::Context<'_>) -> Result<f64, orbitrace::ForceError> { <orbitrace::Atmosphere>::density_kg_m3(this, a1) }
fn f664() -> orbitrace::Atmosphere { <orbitrace::Atmosphere>::exponential() }
fn f665(a0: orbitrace::Weather) -> orbitrace::Atmosphere { <orbitrace::Atmosphere>::jacchia_roberts(a0) }
fn f666(this: &orbitrace::Atmosphere) -> &'static str { <orbitrace::Atmosphere>::name(this) }
fn f667(a0: orbitrace::Weather, a1: orbitrace::ApMode) -> orbitrace::Atmosphere { <orbitrace::Atmosphere>::nrlmsise00(a0, a1) }
fn f668(a0: f64, a1: f64, a2: f64) -> orbitrace::Atmosphere { <orbitrace::Atmosphere>::single_exponential(a0, a1, a2) }
fn f669(this: &orbitrace::Atmosphere) -> Option<orbitrace::Weather> { <orbitrace::Atmosphere>::weather(this) }
fn f670() -> &'static [orbitrace::Attitude] { <orbitrace::Attitude>::ALL }
fn f671(this: orbitrace::Attitude) -> &'static str { <orbitrace::Attitude>::name(this) }
fn f672() -> &'static [orbitrace::Body] { <orbitrace::Body>::ALL }
fn f673(this: orbitrace::Body) -> i32 { <orbitrace::Body>::naif_id(this) }
fn f674(this: orbitrace::Body) -> &'static str { <orbitrace::Body>::name(this) }
fn f675(this: &orbitrace::Burn) -> Result<(), orbitrace::Error> { <orbitrace::Burn>::check(this) }
fn f676(a0: hifitime::Epoch, a1: hifitime::Duration, a2: orbitrace::ThrustAxes, a3: impl Into<nalgebra::Vector3<f64>>) -> orbitrace::Burn { <orbitrace::Burn>::new(a0, a1, a2, a3) }
fn f677(this: orbitrace::Burn, a1: f64) -> orbitrace::Burn { <orbitrace::Burn>::with_isp_s(this, a1) }
fn f678(this: &orbitrace::Constants) -> f64 { <orbitrace::Constants>::au_km(this) }
fn f679(this: &orbitrace::Constants) -> f64 { <orbitrace::Constants>::earth_flattening(this) }
fn f680(this: &orbitrace::Constants, a1: orbitrace::Body) -> f64 { <orbitrace::Constants>::flattening(this, a1) }
fn f681(this: &orbitrace::Constants, a1: orbitrace::Body) -> f64 { <orbitrace::Constants>::gm_km3_s2(this, a1) }
fn f682(a0: orbitrace::Conventions) -> orbitrace::Constants { <orbitrace::Constants>::of(a0) }
fn f683(this: &orbitrace::Constants, a1: orbitrace::Body) -> f64 { <orbitrace::Constants>::radius_km(this, a1) }
fn f684(this: orbitrace::Constants, a1: f64) -> orbitrace::Constants { <orbitrace::Constants>::with_au_km(this, a1) }
fn f685(this: orbitrace::Constants, a1: f64) -> orbitrace::Constants { <orbitrace::Constants>::with_earth_flattening(this, a1) }
fn f686(this: orbitrace::Constants, a1: orbitrace::Body, a2: f64) -> orbitrace::Constants { <orbitrace::Constants>::with_gm_km3_s2(this, a1, a2) }
fn f687(this: orbitrace::Constants, a1: orbitrace::Body, a2: f64) -> orbitrace::Constants { <orbitrace::Constants>::with_radius_km(this, a1, a2) }
fn f688(this: &orbitrace::Context<'_>, a1: orbitrace::Body) -> Result<nalgebra::Vector3<f64>, orbitrace::ForceError> { <orbitrace::Context<'_>>::body_position_km(this, a1) }
fn f689(this: &orbitrace::Context<'_>, a1: orbitrace::Body) -> Result<nalgebra::Matrix3<f64>, orbitrace::ForceError> { <orbitrace::Context<'_>>::body_to_inertial(this, a1) }
fn f690(this: &orbitrace::Context<'_>) -> f64 { <orbitrace::Context<'_>>::cd(this) }
fn f691(this: &orbitrace::Context<'_>) -> orbitrace::Body { <orbitrace::Context<'_>>::center(this) }
fn f692<'this>(this: &'this orbitrace::Context<'_>) -> &'this orbitrace::Constants { <orbitrace::Context<'_>>::constants(this) }
fn f693(this: &orbitrace::Context<'_>) -> f64 { <orbitrace::Context<'_>>::cr(this) }
fn f694(this: &orbitrace::Context<'_>) -> f64 { <orbitrace::Context<'_>>::drag_area_m2(this) }
fn f695(this: &orbitrace::Context<'_>) -> Result<nalgebra::Vector3<f64>, orbitrace::ForceError> { <orbitrace::Context<'_>>::earth_pole(this) }
fn f696(this: &orbitrace::Context<'_>) -> f64 { <orbitrace::Context<'_>>::elapsed_s(this) }
fn f697(this: &orbitrace::Context<'_>) -> hifitime::Epoch { <orbitrace::Context<'_>>::epoch(this) }
fn f698(this: &orbitrace::Context<'_>) -> bool { <orbitrace::Context<'_>>::is_backward(this) }
fn f699(this: &orbitrace::Context<'_>) -> f64 { <orbitrace::Context<'_>>::mass_kg(this) }
fn f700(this: &orbitrace::Context<'_>) -> nalgebra::Vector3<f64> { <orbitrace::Context<'_>>::position_km(this) }
fn f701(this: &orbitrace::Context<'_>, a1: usize) -> Option<orbitrace::Side> { <orbitrace::Context<'_>>::side(this, a1) }
fn f702(this: &orbitrace::Context<'_>) -> f64 { <orbitrace::Context<'_>>::srp_area_m2(this) }
fn f703<'this>(this: &'this orbitrace::Context<'_>) -> &'this orbitrace::Timeline { <orbitrace::Context<'_>>::timeline(this) }
fn f704(this: &orbitrace::Context<'_>) -> nalgebra::Vector3<f64> { <orbitrace::Context<'_>>::velocity_km_s(this) }
fn f705(this: orbitrace::Conventions) -> &'static str { <orbitrace::Conventions>::name(this) }
fn f706() -> &'static str { <orbitrace::Drag>::REENTRY }
fn f707<'this>(this: &'this orbitrace::Drag) -> &'this orbitrace::Atmosphere { <orbitrace::Drag>::atmosphere(this) }
fn f708(a0: orbitrace::Atmosphere) -> orbitrace::Drag { <orbitrace::Drag>::new(a0) }
fn f709(this: &orbitrace::Drag) -> f64 { <orbitrace::Drag>::reentry_altitude_km(this) }
fn f710<'this>(this: &'this orbitrace::Drag) -> &'this orbitrace::Surface { <orbitrace::Drag>::surface(this) }
fn f711(this: orbitrace::Drag, a1: f64) -> orbitrace::Drag { <orbitrace::Drag>::with_reentry_altitude_km(this, a1) }
fn f712(this: orbitrace::Drag, a1: orbitrace::Surface) -> orbitrace::Drag { <orbitrace::Drag>::with_surface(this, a1) }
fn f713() -> orbitrace::EarthOrientation { <orbitrace::EarthOrientation>::embedded() }
fn f714(a0: &str, a1: i64, a2: Vec<orbitrace::OrientationDay>) -> Option<orbitrace::EarthOrientation> { <orbitrace::EarthOrientation>::from_days(a0, a1, a2) }
fn f715<'this>(this: &'this orbitrace::EarthOrientation) -> &'this str { <orbitrace::EarthOrientation>::name(this) }
fn f716(this: orbitrace::EarthOrientation) -> orbitrace::EarthOrientation { <orbitrace::EarthOrientation>::without_subdaily_terms(this) }
fn f717() -> orbitrace::EarthRadiation { <orbitrace::EarthRadiation>::knocke() }
fn f718<'this>(this: &'this orbitrace::EarthRadiation) -> &'this orbitrace::PlanetLight { <orbitrace::EarthRadiation>::light(this) }
fn f719(a0: orbitrace::PlanetLight) -> orbitrace::EarthRadiation { <orbitrace::EarthRadiation>::new(a0) }
fn f720(this: orbitrace::EarthRadiation, a1: orbitrace::Surface) -> orbitrace::EarthRadiation { <orbitrace::EarthRadiation>::with_surface(this, a1) }
fn f721(this: orbitrace::EclipseKind) -> &'static str { <orbitrace::EclipseKind>::name(this) }
fn f722(a0: [f64; 3], a1: [f64; 3], a2: [f64; 3]) -> orbitrace::Ecom { <orbitrace::Ecom>::new(a0, a1, a2) }
fn f723(a0: &orbitrace::Orbit, a1: &orbitrace::Environment) -> orbitrace::Elements { <orbitrace::Elements>::of(a0, a1) }
fn f724(this: &orbitrace::Elements, a1: hifitime::Epoch, a2: orbitrace::Body, a3: &orbitrace::Environment) -> Result<orbitrace::Orbit, orbitrace::Error> { <orbitrace::Elements>::to_orbit(this, a1, a2, a3) }
fn f725(a0: [f64; 3], a1: [f64; 3], a2: [f64; 3]) -> orbitrace::Empirical { <orbitrace::Empirical>::new(a0, a1, a2) }
fn f726<'this>(this: &'this orbitrace::Environment) -> &'this orbitrace::Constants { <orbitrace::Environment>::constants(this) }
fn f727(this: &orbitrace::Environment) -> orbitrace::Conventions { <orbitrace::Environment>::conventions(this) }
fn f728<'this>(this: &'this orbitrace::Environment) -> &'this orbitrace::EarthOrientation { <orbitrace::Environment>::earth_orientation(this) }
fn f729() -> orbitrace::Environment { <orbitrace::Environment>::embedded() }
fn f730<'this>(this: &'this orbitrace::Environment) -> &'this str { <orbitrace::Environment>::ephemeris_name(this) }
fn f731(this: &orbitrace::Environment, a1: orbitrace::Body, a2: orbitrace::Body, a3: hifitime::Epoch) -> Result<nalgebra::Vector3<f64>, orbitrace::EphemerisError> { <orbitrace::Environment>::position_km(this, a1, a2, a3) }
fn f732<'this>(this: &'this orbitrace::Environment) -> &'this orbitrace::SpaceWeather { <orbitrace::Environment>::space_weather(this) }
fn f733(this: orbitrace::Environment, a1: orbitrace::Constants) -> orbitrace::Environment { <orbitrace::Environment>::with_constants(this, a1) }
fn f734(this: orbitrace::Environment, a1: orbitrace::Conventions) -> orbitrace::Environment { <orbitrace::Environment>::with_conventions(this, a1) }
fn f735(this: orbitrace::Environment, a1: orbitrace::EarthOrientation) -> orbitrace::Environment { <orbitrace::Environment>::with_earth_orientation(this, a1) }
fn f736(this: orbitrace::Environment, a1: impl Into<nalgebra::Vector3<f64>>) -> orbitrace::Environment { <orbitrace::Environment>::with_fixed_sun(this, a1) }
fn f737(this: orbitrace::Environment, a1: orbitrace::Body, a2: orbitrace::RotationElements) -> orbitrace::Environment { <orbitrace::Environment>::with_rotation(this, a1, a2) }
fn f738(this: orbitrace::Environment, a1: orbitrace::SpaceWeather) -> orbitrace::Environment { <orbitrace::Environment>::with_space_weather(this, a1) }
fn f739(this: orbitrace::Environment, a1: &[impl AsRef<std::path::Path>]) -> Result<orbitrace::Environment, orbitrace::EphemerisError> { <orbitrace::Environment>::with_spk_files(this, a1) }
fn f740(a0: &'static str, a1: impl Into<String>, a2: impl Into<String>) -> orbitrace::Error { <orbitrace::Error>::input(a0, a1, a2) }
fn f741(a0: &'static str, a1: f64, a2: bool, a3: &str) -> Result<(), orbitrace::Error> { <orbitrace::Error>::require(a0, a1, a2, a3) }
fn f742(a0: f64) -> orbitrace::Event { <orbitrace::Event>::altitude(a0) }
fn f743() -> orbitrace::Event { <orbitrace::Event>::apoapsis() }
fn f744() -> orbitrace::Event { <orbitrace::Event>::ascending_node() }
fn f745() -> orbitrace::Event { <orbitrace::Event>::descending_node() }
fn f746(a0: &str, a1: impl Fn(&orbitrace::Context<'_>) -> Result<f64, orbitrace::ForceError> + Send + Sync + 'static) -> orbitrace::Event { <orbitrace::Event>::new(a0, a1) }
fn f747(this: orbitrace::Event, a1: orbitrace::Direction) -> orbitrace::Event { <orbitrace::Event>::only(this, a1) }
fn f748() -> orbitrace::Event { <orbitrace::Event>::periapsis() }
fn f749(this: orbitrace::Event) -> orbitrace::Event { <orbitrace::Event>::stop(this) }
fn f750(this: orbitrace::Event, a1: usize) -> orbitrace::Event { <orbitrace::Event>::stop_after(this, a1) }
fn f751(this: orbitrace::Facing) -> orbitrace::Facing { <orbitrace::Facing>::back(this) }
fn f752(a0: impl Into<nalgebra::Vector3<f64>>) -> Result<orbitrace::Facing, orbitrace::Error> { <orbitrace::Facing>::fixed(a0) }
fn f753(a0: impl Into<nalgebra::Vector3<f64>>) -> Result<orbitrace::Facing, orbitrace::Error> { <orbitrace::Facing>::sun_tracking(a0) }
fn f754() -> &'static [orbitrace::Frame] { <orbitrace::Frame>::ALL }
fn f755(a0: orbitrace::Conventions) -> orbitrace::Frame { <orbitrace::Frame>::inertial(a0) }
fn f756(this: orbitrace::Frame, a1: orbitrace::Body) -> String { <orbitrace::Frame>::label(this, a1) }
fn f757(this: orbitrace::Frame) -> &'static str { <orbitrace::Frame>::name(this) }
fn f758(this: orbitrace::Frame) -> bool { <orbitrace::Frame>::spins(this) }
fn f759(this: &orbitrace::FrameAxes, a1: nalgebra::Vector3<f64>, a2: nalgebra::Vector3<f64>) -> (nalgebra::Vector3<f64>, nalgebra::Vector3<f64>) { <orbitrace::FrameAxes>::from_inertial(this, a1, a2) }
fn f760(a0: nalgebra::Matrix3<f64>, a1: nalgebra::Vector3<f64>) -> orbitrace::FrameAxes { <orbitrace::FrameAxes>::new(a0, a1) }
fn f761(a0: nalgebra::Vector3<f64>, a1: nalgebra::Vector3<f64>) -> Option<orbitrace::FrameAxes> { <orbitrace::FrameAxes>::radial_in_cross(a0, a1) }
fn f762(this: &orbitrace::FrameAxes, a1: nalgebra::Vector3<f64>, a2: nalgebra::Vector3<f64>) -> (nalgebra::Vector3<f64>, nalgebra::Vector3<f64>) { <orbitrace::FrameAxes>::to_inertial(this, a1, a2) }
fn f763(a0: nalgebra::Vector3<f64>, a1: f64, a2: f64) -> orbitrace::Geodetic { <orbitrace::Geodetic>::of(a0, a1, a2) }
fn f764(this: &orbitrace::Geodetic, a1: f64, a2: f64) -> nalgebra::Vector3<f64> { <orbitrace::Geodetic>::position_km(this, a1, a2) }
fn f765(this: &orbitrace::Geodetic) -> nalgebra::Vector3<f64> { <orbitrace::Geodetic>::up(this) }
fn f766(a0: [f64; 8], a1: [f64; 8], a2: f64) -> orbitrace::Geomagnetic { <orbitrace::Geomagnetic>::new(a0, a1, a2) }
fn f767(a0: f64) -> orbitrace::Geomagnetic { <orbitrace::Geomagnetic>::steady(a0) }
fn f768(a0: nalgebra::Matrix3<f64>, a1: nalgebra::Matrix3<f64>) -> orbitrace::Gradients { <orbitrace::Gradients>::new(a0, a1) }
fn f769(this: &orbitrace::GravityField, a1: orbitrace::Body, a2: &orbitrace::Constants) -> Result<orbitrace::Constants, orbitrace::Error> { <orbitrace::GravityField>::constants_for(this, a1, a2) }
fn f770(this: &orbitrace::GravityField) -> usize { <orbitrace::GravityField>::degree(this) }
fn f771(a0: &str) -> Result<orbitrace::GravityField, orbitrace::Error> { <orbitrace::GravityField>::embedded(a0) }
fn f772() -> impl Iterator<Item = &'static str> { <orbitrace::GravityField>::embedded_names() }
fn f773<'this>(this: &'this orbitrace::GravityField) -> &'this orbitrace::formats::GravityFile { <orbitrace::GravityField>::file(this) }
fn f774(a0: impl AsRef<std::path::Path>) -> Result<orbitrace::GravityField, orbitrace::Error> { <orbitrace::GravityField>::from_file(a0) }
fn f775(this: &orbitrace::GravityField) -> f64 { <orbitrace::GravityField>::gm_km3_s2(this) }
fn f776<'this>(this: &'this orbitrace::GravityField) -> &'this str { <orbitrace::GravityField>::name(this) }
fn f777(a0: &str, a1: orbitrace::formats::GravityFile) -> Result<orbitrace::GravityField, orbitrace::Error> { <orbitrace::GravityField>::new(a0, a1) }
fn f778(this: &orbitrace::GravityField) -> usize { <orbitrace::GravityField>::order(this) }
fn f779(this: &orbitrace::GravityField) -> f64 { <orbitrace::GravityField>::radius_km(this) }
fn f780(this: &orbitrace::GravityField) -> Option<orbitrace::TideSystem> { <orbitrace::GravityField>::tide_system(this) }
fn f781(this: orbitrace::GravityField, a1: orbitrace::TideSystem) -> orbitrace::GravityField { <orbitrace::GravityField>::with_tide_system(this, a1) }
fn f782(this: &orbitrace::Harmonics) -> usize { <orbitrace::Harmonics>::degree(this) }
fn f783<'this>(this: &'this orbitrace::Harmonics) -> &'this orbitrace::GravityField { <orbitrace::Harmonics>::field(this) }
fn f784(this: &orbitrace::Harmonics) -> bool { <orbitrace::Harmonics>::is_time_variable(this) }
fn f785(a0: orbitrace::GravityField, a1: usize, a2: usize) -> Result<orbitrace::Harmonics, orbitrace::Error> { <orbitrace::Harmonics>::new(a0, a1, a2) }
fn f786(this: &orbitrace::Harmonics) -> usize { <orbitrace::Harmonics>::order(this) }
fn f787(this: &orbitrace::Impulse) -> Result<(), orbitrace::Error> { <orbitrace::Impulse>::check(this) }
fn f788(a0: hifitime::Epoch, a1: orbitrace::ThrustAxes, a2: impl Into<nalgebra::Vector3<f64>>) -> orbitrace::Impulse { <orbitrace::Impulse>::new(a0, a1, a2) }
fn f789(this: orbitrace::Impulse, a1: f64) -> orbitrace::Impulse { <orbitrace::Impulse>::with_isp_s(this, a1) }
fn f790(a0: impl IntoIterator<Item = orbitrace::Impulse>) -> orbitrace::Impulses { <orbitrace::Impulses>::new(a0) }
fn f791<T>(this: &mut orbitrace::Interpolator<'_>, a1: f64, a2: impl FnOnce(&orbitrace::Context<'_>) -> Result<T, orbitrace::ForceError>) -> Result<T, orbitrace::Error> { <orbitrace::Interpolator<'_>>::evaluate::<T>(this, a1, a2) }
fn f792(this: &orbitrace::Interrupt) -> Result<(), orbitrace::Error> { <orbitrace::Interrupt>::check(this) }
fn f793(a0: impl Fn() -> bool + Send + Sync + 'static) -> orbitrace::Interrupt { <orbitrace::Interrupt>::when(a0) }
fn f794(this: &orbitrace::LightModel) -> &'static str { <orbitrace::LightModel>::name(this) }
fn f795(this: orbitrace::Method) -> &'static str { <orbitrace::Method>::name(this) }
fn f796(this: &orbitrace::OceanTides) -> usize { <orbitrace::OceanTides>::degree(this) }
fn f797(a0: impl AsRef<std::path::Path>, a1: usize, a2: usize) -> Result<orbitrace::OceanTides, orbitrace::Error> { <orbitrace::OceanTides>::from_file(a0, a1, a2) }
fn f798(this: &orbitrace::OceanTides) -> bool { <orbitrace::OceanTides>::has_pole_tide(this) }
fn f799<'this>(this: &'this orbitrace::OceanTides) -> &'this str { <orbitrace::OceanTides>::model_name(this) }
fn f800(a0: &str, a1: &orbitrace::formats::OceanTideFile, a2: usize, a3: usize) -> Result<orbitrace::OceanTides, orbitrace::Error> { <orbitrace::OceanTides>::new(a0, a1, a2, a3) }
fn f801(this: &orbitrace::OceanTides) -> usize { <orbitrace::OceanTides>::order(this) }
fn f802(this: orbitrace::OceanTides) -> orbitrace::OceanTides { <orbitrace::OceanTides>::without_pole_tide(this) }
fn f803() -> orbitrace::Optics { <orbitrace::Optics>::BLACK }
fn f804(this: &orbitrace::Optics) -> f64 { <orbitrace::Optics>::diffuse(this) }
fn f805(a0: f64, a1: f64, a2: f64) -> Result<orbitrace::Optics, orbitrace::Error> { <orbitrace::Optics>::new(a0, a1, a2) }
fn f806(a0: hifitime::Epoch, a1: orbitrace::Body, a2: impl Into<nalgebra::Vector3<f64>>, a3: impl Into<nalgebra::Vector3<f64>>) -> orbitrace::Orbit { <orbitrace::Orbit>::new(a0, a1, a2, a3) }
fn f807(a0: f64, a1: f64, a2: f64) -> orbitrace::OrientationDay { <orbitrace::OrientationDay>::new(a0, a1, a2) }
fn f808(this: orbitrace::OrientationDay, a1: f64, a2: f64) -> orbitrace::OrientationDay { <orbitrace::OrientationDay>::with_pole_offsets(this, a1, a2) }
fn f809(this: orbitrace::Panel) -> orbitrace::Panel { <orbitrace::Panel>::back(this) }
fn f810(a0: f64, a1: orbitrace::Facing, a2: orbitrace::Optics) -> orbitrace::Panel { <orbitrace::Panel>::new(a0, a1, a2) }
fn f811(a0: [f64; 3], a1: orbitrace::Optics) -> [orbitrace::Panel; 6] { <orbitrace::Panel>::of_box(a0, a1) }
fn f812(this: orbitrace::Panel, a1: orbitrace::Optics) -> orbitrace::Panel { <orbitrace::Panel>::with_infrared(this, a1) }
fn f813(a0: impl Into<String>, a1: f64, a2: f64) -> orbitrace::Parameter { <orbitrace::Parameter>::new(a0, a1, a2) }
fn f814(this: orbitrace::Parameter, a1: &'static str) -> orbitrace::Parameter { <orbitrace::Parameter>::with_unit(this, a1) }
fn f815(this: &orbitrace::Partials, a1: &nalgebra::DMatrix<f64>) -> Result<nalgebra::Matrix6<f64>, orbitrace::Error> { <orbitrace::Partials>::covariance(this, a1) }
fn f816(this: &orbitrace::Partials) -> nalgebra::Matrix6xX<f64> { <orbitrace::Partials>::matrix(this) }
fn f817(this: &orbitrace::Passage) -> f64 { <orbitrace::Passage>::duration_s(this) }
fn f818(this: &orbitrace::PlanetLight, a1: orbitrace::Body) -> Result<(), orbitrace::Error> { <orbitrace::PlanetLight>::check(this, a1) }
fn f819(this: &orbitrace::PlanetLight, a1: &orbitrace::Context<'_>) -> Result<orbitrace::PlanetFlux, orbitrace::ForceError> { <orbitrace::PlanetLight>::flux(this, a1) }
fn f820(a0: orbitrace::LightModel) -> orbitrace::PlanetLight { <orbitrace::PlanetLight>::new(a0) }
fn f821(this: &orbitrace::PlanetLight) -> u32 { <orbitrace::PlanetLight>::resolution(this) }
fn f822(this: orbitrace::PlanetLight, a1: u32) -> Result<orbitrace::PlanetLight, orbitrace::Error> { <orbitrace::PlanetLight>::with_resolution(this, a1) }
fn f823(a0: orbitrace::Environment) -> orbitrace::PropagatorBuilder { <orbitrace::Propagator>::builder(a0) }
fn f824<'this>(this: &'this orbitrace::Propagator) -> &'this orbitrace::Environment { <orbitrace::Propagator>::environment(this) }
fn f825<'this>(this: &'this orbitrace::Propagator) -> impl Iterator<Item = &'this dyn orbitrace::ForceModel> { <orbitrace::Propagator>::forces(this) }
fn f826<'this>(this: &'this orbitrace::Propagator) -> &'this orbitrace::Integrator { <orbitrace::Propagator>::integrator(this) }
fn f827(this: &orbitrace::Propagator, a1: &orbitrace::Spacecraft, a2: &str) -> Result<orbitrace::Parameter, orbitrace::Error> { <orbitrace::Propagator>::parameter(this, a1, a2) }
fn f828(this: &orbitrace::Propagator, a1: &orbitrace::Spacecraft) -> Vec<orbitrace::Parameter> { <orbitrace::Propagator>::parameters(this, a1) }
fn f829(this: &orbitrace::Propagator, a1: &orbitrace::Orbit, a2: &orbitrace::Spacecraft, a3: hifitime::Duration) -> Result<orbitrace::Trajectory, orbitrace::Error> { <orbitrace::Propagator>::propagate(this, a1, a2, a3) }
fn f830(this: &orbitrace::Propagator, a1: &orbitrace::Orbit, a2: &orbitrace::Spacecraft, a3: hifitime::Duration) -> Result<orbitrace::Run, orbitrace::Error> { <orbitrace::Propagator>::start(this, a1, a2, a3) }
fn f831(this: &orbitrace::Propagator, a1: &orbitrace::Orbit, a2: &orbitrace::Spacecraft, a3: &[hifitime::Epoch]) -> Result<Vec<orbitrace::State>, orbitrace::Error> { <orbitrace::Propagator>::states_at(this, a1, a2, a3) }
fn f832(this: &orbitrace::Propagator) -> orbitrace::PropagatorBuilder { <orbitrace::Propagator>::to_builder(this) }
fn f833(this: &orbitrace::Propagator, a1: &orbitrace::Spacecraft, a2: &[(&str, f64)]) -> Result<(orbitrace::Propagator, orbitrace::Spacecraft), orbitrace::Error> { <orbitrace::Propagator>::with_parameters(this, a1, a2) }
fn f834(this: orbitrace::PropagatorBuilder) -> Result<orbitrace::Propagator, orbitrace::Error> { <orbitrace::PropagatorBuilder>::build(this) }
fn f835(this: orbitrace::PropagatorBuilder, a1: orbitrace::Event) -> orbitrace::PropagatorBuilder { <orbitrace::PropagatorBuilder>::event(this, a1) }
fn f836(this: orbitrace::PropagatorBuilder, a1: impl orbitrace::ForceModel + 'static) -> orbitrace::PropagatorBuilder { <orbitrace::PropagatorBuilder>::force(this, a1) }
fn f837(this: orbitrace::PropagatorBuilder, a1: orbitrace::Integrator) -> orbitrace::PropagatorBuilder { <orbitrace::PropagatorBuilder>::integrator(this, a1) }
fn f838(this: orbitrace::PropagatorBuilder, a1: orbitrace::Interrupt) -> orbitrace::PropagatorBuilder { <orbitrace::PropagatorBuilder>::interrupt(this, a1) }
fn f839(this: orbitrace::PropagatorBuilder, a1: std::sync::Arc<dyn orbitrace::ForceModel>) -> orbitrace::PropagatorBuilder { <orbitrace::PropagatorBuilder>::shared_force(this, a1) }
fn f840(this: &orbitrace::Relativity) -> impl Iterator<Item = &'static str> { <orbitrace::Relativity>::terms(this) }
fn f841(this: orbitrace::Relativity) -> orbitrace::Relativity { <orbitrace::Relativity>::with_de_sitter(this) }
fn f842(this: orbitrace::Relativity) -> orbitrace::Relativity { <orbitrace::Relativity>::with_lense_thirring(this) }
fn f843(a0: [f64; 2], a1: [f64; 2], a2: [f64; 2]) -> orbitrace::RotationElements { <orbitrace::RotationElements>::new(a0, a1, a2) }
fn f844(this: &orbitrace::Row) -> orbitrace::formats::Record { <orbitrace::Row>::record(this) }
fn f845(this: &mut orbitrace::Run, a1: &orbitrace::State) -> Result<Vec<nalgebra::Vector3<f64>>, orbitrace::Error> { <orbitrace::Run>::accelerations_km_s2(this, a1) }
fn f846(this: &orbitrace::Run) -> f64 { <orbitrace::Run>::elapsed_s(this) }
fn f847<T>(this: &mut orbitrace::Run, a1: &orbitrace::State, a2: impl FnOnce(&orbitrace::Context<'_>) -> Result<T, orbitrace::ForceError>) -> Result<T, orbitrace::Error> { <orbitrace::Run>::evaluate::<T>(this, a1, a2) }
fn f848(this: &orbitrace::Run) -> orbitrace::Trajectory { <orbitrace::Run>::last_step(this) }
fn f849<'this>(this: &'this orbitrace::Run) -> &'this [orbitrace::Occurrence] { <orbitrace::Run>::occurrences(this) }
fn f850(this: &mut orbitrace::Run, a1: f64) -> Result<orbitrace::Partials, orbitrace::Error> { <orbitrace::Run>::partials_at(this, a1) }
fn f851(this: &orbitrace::Run) -> orbitrace::State { <orbitrace::Run>::state(this) }
fn f852(this: &mut orbitrace::Run, a1: f64) -> Result<orbitrace::State, orbitrace::Error> { <orbitrace::Run>::state_at(this, a1) }
fn f853(this: &orbitrace::Run) -> orbitrace::Statistics { <orbitrace::Run>::statistics(this) }
fn f854(this: &mut orbitrace::Run) -> Result<bool, orbitrace::Error> { <orbitrace::Run>::step(this) }
fn f855<'this>(this: &'this orbitrace::Run) -> Option<&'this orbitrace::Stop> { <orbitrace::Run>::stop(this) }
fn f856<'this>(this: &'this orbitrace::Run) -> &'this orbitrace::Timeline { <orbitrace::Run>::timeline(this) }
fn f857(this: &orbitrace::Run) -> Vec<String> { <orbitrace::Run>::warnings(this) }
fn f858(this: orbitrace::Run, a1: &[&str]) -> Result<orbitrace::Run, orbitrace::Error> { <orbitrace::Run>::with_partials(this, a1) }
fn f859<'this>(this: &'this orbitrace::Scenario) -> Option<&'this orbitrace::InitialCovariance> { <orbitrace::Scenario>::covariance(this) }
fn f860<'this>(this: &'this orbitrace::Scenario) -> Option<&'this orbitrace::Drag> { <orbitrace::Scenario>::drag(this) }
fn f861<'this>(this: &'this orbitrace::Scenario) -> Option<&'this orbitrace::EarthOrientation> { <orbitrace::Scenario>::earth_orientation(this) }
fn f862(a0: impl AsRef<std::path::Path>) -> Result<orbitrace::Scenario, orbitrace::ScenarioError> { <orbitrace::Scenario>::from_file(a0) }
fn f863(a0: &str, a1: impl AsRef<std::path::Path>) -> Result<orbitrace::Scenario, orbitrace::ScenarioError> { <orbitrace::Scenario>::from_text(a0, a1) }
fn f864(a0: &str, a1: impl AsRef<std::path::Path>, a2: &orbitrace::Additions) -> Result<orbitrace::Scenario, orbitrace::ScenarioError> { <orbitrace::Scenario>::from_text_with(a0, a1, a2) }
fn f865<'this>(this: &'this orbitrace::Scenario) -> &'this orbitrace::CentralGravity { <orbitrace::Scenario>::gravity(this) }
fn f866() -> String { <orbitrace::Scenario>::json_schema() }
fn f867<'this>(this: &'this orbitrace::Scenario) -> &'this orbitrace::Manoeuvres { <orbitrace::Scenario>::manoeuvres(this) }
fn f868(this: &orbitrace::Scenario, a1: &[f64], a2: &[&str]) -> Result<(Vec<(orbitrace::State, orbitrace::Partials)>, Vec<String>), orbitrace::Error> { <orbitrace::Scenario>::partials_at(this, a1, a2) }
fn f869<'this>(this: &'this orbitrace::Scenario) -> Option<&'this orbitrace::PlanetLight> { <orbitrace::Scenario>::planet_light(this) }
fn f870(this: &orbitrace::Scenario) -> Result<orbitrace::Trajectory, orbitrace::Error> { <orbitrace::Scenario>::propagate(this) }
fn f871<'this>(this: &'this orbitrace::Scenario) -> &'this orbitrace::radiometry::Radiation { <orbitrace::Scenario>::radiation(this) }
fn f872(this: &orbitrace::Scenario, a1: &[f64]) -> Result<(Vec<orbitrace::Row>, Vec<String>), orbitrace::Error> { <orbitrace::Scenario>::rows_at(this, a1) }
fn f873<'this>(this: &'this orbitrace::Scenario) -> &'this orbitrace::Shadow { <orbitrace::Scenario>::shadow(this) }
fn f874<'this>(this: &'this orbitrace::Scenario) -> Option<&'this orbitrace::SolarPressure> { <orbitrace::Scenario>::solar_pressure(this) }
fn f875(this: &orbitrace::Scenario) -> Result<orbitrace::Run, orbitrace::Error> { <orbitrace::Scenario>::start(this) }
fn f876<'this>(this: &'this orbitrace::Scenario) -> &'this orbitrace::Surface { <orbitrace::Scenario>::surface(this) }
fn f877(this: &orbitrace::Scenario) -> orbitrace::Table { <orbitrace::Scenario>::table(this) }
fn f878<'this>(this: &'this orbitrace::Scenario) -> Option<&'this orbitrace::Thermal> { <orbitrace::Scenario>::thermal(this) }
fn f879<'this>(this: &'this orbitrace::Scenario) -> &'this [orbitrace::Body] { <orbitrace::Scenario>::third_bodies(this) }
fn f880<'this>(this: &'this orbitrace::Scenario) -> &'this orbitrace::Tracking { <orbitrace::Scenario>::tracking(this) }
fn f881<'this>(this: &'this orbitrace::Scenario) -> &'this [String] { <orbitrace::Scenario>::warnings(this) }
fn f882(this: &orbitrace::ScenarioError) -> Option<usize> { <orbitrace::ScenarioError>::line(this) }
fn f883<'this>(this: &'this orbitrace::ScenarioError) -> &'this str { <orbitrace::ScenarioError>::problem(this) }
fn f884<'this>(this: &'this orbitrace::Shadow, a1: orbitrace::Body) -> &'this [orbitrace::Body] { <orbitrace::Shadow>::bodies(this, a1) }
fn f885(this: &orbitrace::Shadow, a1: orbitrace::Body) -> Result<(), orbitrace::Error> { <orbitrace::Shadow>::check(this, a1) }
fn f886(this: &orbitrace::Shadow, a1: &orbitrace::Trajectory) -> Result<Vec<orbitrace::Eclipse>, orbitrace::Error> { <orbitrace::Shadow>::eclipses(this, a1) }
fn f887(this: &orbitrace::Shadow, a1: orbitrace::Body) -> Vec<orbitrace::Event> { <orbitrace::Shadow>::events(this, a1) }
fn f888<P: orbitrace::generic::Point>(this: &orbitrace::Shadow, a1: &P) -> Result<P::Real, orbitrace::ForceError> { <orbitrace::Shadow>::factor::<P>(this, a1) }
fn f889(this: &orbitrace::Shadow) -> bool { <orbitrace::Shadow>::is_oblate(this) }
fn f890(this: &orbitrace::Shadow, a1: &orbitrace::Context<'_>) -> Result<f64, orbitrace::ForceError> { <orbitrace::Shadow>::max_step_s(this, a1) }
fn f891(this: &orbitrace::Shadow) -> orbitrace::ShadowModel { <orbitrace::Shadow>::model(this) }
fn f892(a0: orbitrace::ShadowModel) -> orbitrace::Shadow { <orbitrace::Shadow>::new(a0) }
fn f893<P: orbitrace::generic::Point>(this: &orbitrace::Shadow, a1: &P, a2: &mut [<P::Real as orbitrace::generic::Real>::Stored]) -> Result<(), orbitrace::ForceError> { <orbitrace::Shadow>::switch_values::<P>(this, a1, a2) }
fn f894(this: &orbitrace::Shadow, a1: orbitrace::Body) -> Vec<orbitrace::Switch> { <orbitrace::Shadow>::switches(this, a1) }
fn f895(this: orbitrace::Shadow, a1: impl IntoIterator<Item = orbitrace::Body>) -> orbitrace::Shadow { <orbitrace::Shadow>::with_bodies(this, a1) }
fn f896(this: orbitrace::Shadow) -> orbitrace::Shadow { <orbitrace::Shadow>::with_oblate_earth(this) }
fn f897(this: orbitrace::ShadowModel) -> &'static str { <orbitrace::ShadowModel>::name(this) }
fn f898() -> impl Iterator<Item = orbitrace::Simd> { <orbitrace::Simd>::available() }
fn f899(this: orbitrace::Simd) -> &'static str { <orbitrace::Simd>::name(this) }
fn f900() -> orbitrace::Simd { <orbitrace::Simd>::widest() }
fn f901<'this>(this: &'this orbitrace::SolarPressure) -> &'this orbitrace::Sunlight { <orbitrace::SolarPressure>::sunlight(this) }
fn f902(this: orbitrace::SolarPressure, a1: f64) -> orbitrace::SolarPressure { <orbitrace::SolarPressure>::with_flux_w_m2(this, a1) }
fn f903(this: orbitrace::SolarPressure, a1: orbitrace::Shadow) -> orbitrace::SolarPressure { <orbitrace::SolarPressure>::with_shadow(this, a1) }
fn f904(this: orbitrace::SolarPressure, a1: orbitrace::Surface) -> orbitrace::SolarPressure { <orbitrace::SolarPressure>::with_surface(this, a1) }
fn f905(a0: &orbitrace::GravityField) -> orbitrace::SolidTides { <orbitrace::SolidTides>::for_field(a0) }
fn f906(this: &orbitrace::SolidTides) -> bool { <orbitrace::SolidTides>::has_pole_tide(this) }
fn f907(this: orbitrace::SolidTides) -> orbitrace::SolidTides { <orbitrace::SolidTides>::without_pole_tide(this) }
fn f908(this: &orbitrace::SpaceWeather, a1: i64) -> orbitrace::WeatherDay { <orbitrace::SpaceWeather>::day(this, a1) }
fn f909() -> orbitrace::SpaceWeather { <orbitrace::SpaceWeather>::embedded() }
fn f910(a0: &str, a1: Vec<orbitrace::WeatherRow>, a2: usize) -> Option<orbitrace::SpaceWeather> { <orbitrace::SpaceWeather>::from_rows(a0, a1, a2) }
fn f911(this: &orbitrace::SpaceWeather) -> i64 { <orbitrace::SpaceWeather>::last_observed_mjd(this) }
fn f912<'this>(this: &'this orbitrace::SpaceWeather) -> &'this str { <orbitrace::SpaceWeather>::name(this) }
fn f913(this: &orbitrace::SpaceWeather, a1: [i64; 2]) -> Option<String> { <orbitrace::SpaceWeather>::warning(this, a1) }
fn f914(a0: f64) -> orbitrace::Spacecraft { <orbitrace::Spacecraft>::new(a0) }
fn f915(this: orbitrace::Spacecraft, a1: f64, a2: f64) -> orbitrace::Spacecraft { <orbitrace::Spacecraft>::with_drag(this, a1, a2) }
fn f916(this: orbitrace::Spacecraft, a1: f64, a2: f64) -> orbitrace::Spacecraft { <orbitrace::Spacecraft>::with_srp(this, a1, a2) }
fn f917(this: &orbitrace::State) -> orbitrace::Orbit { <orbitrace::State>::orbit(this) }
fn f918(this: &orbitrace::Study, a1: impl Fn() + Sync) -> Vec<Result<orbitrace::estimation::Fit, orbitrace::Error>> { <orbitrace::Study>::fit(this, a1) }
fn f919(this: &orbitrace::Study, a1: &orbitrace::FitArc) -> Result<orbitrace::estimation::Fit, orbitrace::Error> { <orbitrace::Study>::fit_arc(this, a1) }
fn f920(a0: impl AsRef<std::path::Path>, a1: &[impl AsRef<std::path::Path>], a2: Option<&str>) -> Result<orbitrace::Study, orbitrace::ScenarioError> { <orbitrace::Study>::from_files(a0, a1, a2) }
fn f921(a0: &str, a1: impl AsRef<std::path::Path>, a2: &[impl AsRef<std::path::Path>], a3: Option<&str>) -> Result<orbitrace::Study, orbitrace::ScenarioError> { <orbitrace::Study>::from_text(a0, a1, a2, a3) }
fn f922(a0: &str, a1: impl AsRef<std::path::Path>, a2: &orbitrace::Additions, a3: &[impl AsRef<std::path::Path>], a4: Option<&str>) -> Result<orbitrace::Study, orbitrace::ScenarioError> { <orbitrace::Study>::from_text_with(a0, a1, a2, a3, a4) }
fn f923(this: &orbitrace::Sunlight, a1: orbitrace::Body) -> Result<(), orbitrace::Error> { <orbitrace::Sunlight>::check(this, a1) }
fn f924(this: &orbitrace::Sunlight, a1: &orbitrace::Context<'_>) -> Result<f64, orbitrace::ForceError> { <orbitrace::Sunlight>::irradiance_w_m2(this, a1) }
fn f925(a0: f64, a1: orbitrace::Shadow) -> orbitrace::Sunlight { <orbitrace::Sunlight>::new(a0, a1) }
fn f926(this: &orbitrace::Surface) -> orbitrace::Attitude { <orbitrace::Surface>::attitude(this) }
fn f927(a0: orbitrace::Attitude, a1: impl IntoIterator<Item = orbitrace::Panel>) -> Result<orbitrace::Surface, orbitrace::Error> { <orbitrace::Surface>::of_panels(a0, a1) }
fn f928<'this>(this: &'this orbitrace::Surface) -> &'this [orbitrace::Panel] { <orbitrace::Surface>::panels(this) }
fn f929(a0: &str, a1: orbitrace::Side) -> orbitrace::Switch { <orbitrace::Switch>::cusp(a0, a1) }
fn f930(a0: &str) -> orbitrace::Switch { <orbitrace::Switch>::kink(a0) }
fn f931(a0: &str) -> orbitrace::Switch { <orbitrace::Switch>::limit(a0) }
fn f932(a0: &str) -> orbitrace::Switch { <orbitrace::Switch>::new(a0) }
fn f933(a0: orbitrace::Body) -> orbitrace::Switch { <orbitrace::Switch>::surface(a0) }
fn f934(this: &orbitrace::Table) -> Vec<String> { <orbitrace::Table>::extra_columns(this) }
fn f935(this: &orbitrace::Table) -> orbitrace::Frame { <orbitrace::Table>::frame(this) }
fn f936(this: &mut orbitrace::Table, a1: &mut orbitrace::Run) -> Result<Option<orbitrace::Row>, orbitrace::Error> { <orbitrace::Table>::next_row(this, a1) }
fn f937(this: &mut orbitrace::Table, a1: orbitrace::Frame) { <orbitrace::Table>::set_frame(this, a1) }
fn f938(this: &orbitrace::Table) -> hifitime::Duration { <orbitrace::Table>::step(this) }
fn f939(this: &orbitrace::Table) -> Option<orbitrace::radiometry::TemperatureRange> { <orbitrace::Table>::temperature_range(this) }
fn f940(a0: orbitrace::Body) -> orbitrace::ThirdBody { <orbitrace::ThirdBody>::new(a0) }
fn f941(this: orbitrace::ThrustAxes) -> &'static str { <orbitrace::ThrustAxes>::name(this) }
fn f942() -> &'static [orbitrace::TideSystem] { <orbitrace::TideSystem>::ALL }
fn f943(this: orbitrace::TideSystem) -> &'static str { <orbitrace::TideSystem>::name(this) }
fn f944(this: &orbitrace::Timeline, a1: orbitrace::Body, a2: f64) -> Result<orbitrace::FrameAxes, orbitrace::EphemerisError> { <orbitrace::Timeline>::body_axes(this, a1, a2) }
fn f945(this: &orbitrace::Timeline, a1: orbitrace::Body, a2: f64) -> Result<nalgebra::Matrix3<f64>, orbitrace::EphemerisError> { <orbitrace::Timeline>::body_to_inertial(this, a1, a2) }
fn f946(this: &orbitrace::Timeline) -> orbitrace::Body { <orbitrace::Timeline>::center(this) }
fn f947<'this>(this: &'this orbitrace::Timeline) -> &'this orbitrace::Environment { <orbitrace::Timeline>::environment(this) }
fn f948(this: &orbitrace::Timeline, a1: f64) -> hifitime::Epoch { <orbitrace::Timeline>::epoch_at(this, a1) }
fn f949(this: &orbitrace::Timeline, a1: orbitrace::Frame, a2: f64) -> Result<orbitrace::FrameAxes, orbitrace::EphemerisError> { <orbitrace::Timeline>::frame_axes(this, a1, a2) }
fn f950(a0: orbitrace::Environment, a1: orbitrace::Body, a2: hifitime::Epoch, a3: [f64; 2]) -> orbitrace::Timeline { <orbitrace::Timeline>::new(a0, a1, a2, a3) }
fn f951(this: &orbitrace::Timeline) -> [f64; 2] { <orbitrace::Timeline>::span_s(this) }
fn f952(this: &orbitrace::Timeline) -> Option<String> { <orbitrace::Timeline>::warning(this) }
fn f953(this: &orbitrace::Tracking, a1: &orbitrace::Trajectory) -> Result<orbitrace::estimation::tracking::Simulation, orbitrace::Error> { <orbitrace::Tracking>::simulate(this, a1) }
fn f954(this: &orbitrace::Trajectory, a1: &orbitrace::State) -> Result<Vec<nalgebra::Vector3<f64>>, orbitrace::Error> { <orbitrace::Trajectory>::accelerations_km_s2(this, a1) }
fn f955(this: &orbitrace::Trajectory, a1: hifitime::Epoch) -> Result<orbitrace::State, orbitrace::Error> { <orbitrace::Trajectory>::at(this, a1) }
fn f956(this: &orbitrace::Trajectory, a1: f64) -> Result<orbitrace::State, orbitrace::Error> { <orbitrace::Trajectory>::at_elapsed(this, a1) }
fn f957<T>(this: &orbitrace::Trajectory, a1: &orbitrace::State, a2: impl FnOnce(&orbitrace::Context<'_>) -> Result<T, orbitrace::ForceError>) -> Result<T, orbitrace::Error> { <orbitrace::Trajectory>::evaluate::<T>(this, a1, a2) }
fn f958(this: &orbitrace::Trajectory, a1: &[orbitrace::Event]) -> Result<Vec<orbitrace::Occurrence>, orbitrace::Error> { <orbitrace::Trajectory>::find(this, a1) }
fn f959(this: &orbitrace::Trajectory) -> orbitrace::State { <orbitrace::Trajectory>::first(this) }
fn f960<'this>(this: &'this orbitrace::Trajectory) -> orbitrace::Interpolator<'this> { <orbitrace::Trajectory>::interpolator(this) }
fn f961(this: &orbitrace::Trajectory) -> orbitrace::State { <orbitrace::Trajectory>::last(this) }
fn f962<'this>(this: &'this orbitrace::Trajectory) -> &'this [orbitrace::Occurrence] { <orbitrace::Trajectory>::occurrences(this) }
fn f963(a0: orbitrace::Run, a1: impl FnMut(&orbitrace::Run)) -> Result<orbitrace::Trajectory, orbitrace::Error> { <orbitrace::Trajectory>::record(a0, a1) }
fn f964(this: &orbitrace::Trajectory) -> orbitrace::Statistics { <orbitrace::Trajectory>::statistics(this) }
fn f965<'this>(this: &'this orbitrace::Trajectory) -> &'this orbitrace::Stop { <orbitrace::Trajectory>::stop(this) }
fn f966(this: &orbitrace::Trajectory) -> Vec<String> { <orbitrace::Trajectory>::warnings(this) }
fn f967(this: &orbitrace::UnknownBody) -> String { <orbitrace::UnknownBody>::remedy(this) }
fn f968(this: &orbitrace::UnknownFrame) -> String { <orbitrace::UnknownFrame>::remedy(this) }
const fn f969(a0: f64, a1: f64, a2: f64) -> orbitrace::Weather { <orbitrace::Weather>::constant(a0, a1, a2) }
fn f970(a0: f64, a1: f64, a2: orbitrace::Geomagnetic) -> orbitrace::WeatherDay { <orbitrace::WeatherDay>::new(a0, a1, a2) }
fn f971(a0: i64, a1: f64, a2: f64, a3: Option<orbitrace::Geomagnetic>) -> orbitrace::WeatherRow { <orbitrace::WeatherRow>::new(a0, a1, a2, a3) }
fn f972(this: &orbitrace::compare::Cause) -> &'static str { <orbitrace::compare::Cause>::name(this) }
fn f973(this: &orbitrace::ensemble::Ensemble) -> u64 { <orbitrace::ensemble::Ensemble>::count(this) }
fn f974<'this>(this: &'this orbitrace::ensemble::Ensemble) -> &'this [std::path::PathBuf] { <orbitrace::ensemble::Ensemble>::files(this) }
fn f975(a0: impl AsRef<std::path::Path>, a1: &orbitrace::ensemble::Overrides) -> Result<orbitrace::ensemble::Ensemble, orbitrace::ScenarioError> { <orbitrace::ensemble::Ensemble>::from_file(a0, a1) }
fn f976(a0: &str, a1: impl AsRef<std::path::Path>, a2: &orbitrace::ensemble::Overrides) -> Result<orbitrace::ensemble::Ensemble, orbitrace::ScenarioError> { <orbitrace::ensemble::Ensemble>::from_text(a0, a1, a2) }
fn f977(this: &orbitrace::ensemble::Ensemble, a1: std::ops::Range<u64>) -> Result<impl Iterator<Item = Result<orbitrace::ensemble::Member, orbitrace::ensemble::EnsembleError>>, orbitrace::ensemble::EnsembleError> { <orbitrace::ensemble::Ensemble>::members(this, a1) }
fn f978<'this>(this: &'this orbitrace::ensemble::Ensemble) -> &'this orbitrace::Scenario { <orbitrace::ensemble::Ensemble>::scenario(this) }
fn f979(this: &orbitrace::ensemble::Ensemble) -> Option<u64> { <orbitrace::ensemble::Ensemble>::seed(this) }
fn f980<'this>(this: &'this orbitrace::ensemble::Ensemble) -> &'this [String] { <orbitrace::ensemble::Ensemble>::warnings(this) }
fn f981(a0: &[u8]) -> Result<orbitrace::ensemble::Member, orbitrace::ensemble::EnsembleError> { <orbitrace::ensemble::Member>::from_bytes(a0) }
fn f982(this: &orbitrace::ensemble::Member) -> u64 { <orbitrace::ensemble::Member>::index(this) }
fn f983(this: &orbitrace::ensemble::Member) -> String { <orbitrace::ensemble::Member>::label(this) }
fn f984<'this>(this: &'this orbitrace::ensemble::Member) -> &'this orbitrace::ensemble::Status { <orbitrace::ensemble::Member>::status(this) }
fn f985(this: &orbitrace::ensemble::Member) -> Vec<u8> { <orbitrace::ensemble::Member>::to_bytes(this) }
fn f986<'this>(this: &'this orbitrace::ensemble::Sink) -> Option<&'this std::path::Path> { <orbitrace::ensemble::Sink>::checkpoint_path(this) }
fn f987(this: &mut orbitrace::ensemble::Sink) -> Result<Vec<orbitrace::ensemble::Column>, orbitrace::ensemble::EnsembleError> { <orbitrace::ensemble::Sink>::columns(this) }
fn f988(this: orbitrace::ensemble::Sink) -> Result<orbitrace::ensemble::Summary, orbitrace::ensemble::EnsembleError> { <orbitrace::ensemble::Sink>::finish(this) }
fn f989(this: &orbitrace::ensemble::Sink) -> u64 { <orbitrace::ensemble::Sink>::finished(this) }
fn f990(a0: &orbitrace::ensemble::Ensemble) -> orbitrace::ensemble::Sink { <orbitrace::ensemble::Sink>::in_memory(a0) }
fn f991(this: &orbitrace::ensemble::Sink) -> Vec<std::ops::Range<u64>> { <orbitrace::ensemble::Sink>::missing(this) }
fn f992(a0: &orbitrace::ensemble::Ensemble, a1: &orbitrace::ensemble::Destination) -> Result<orbitrace::ensemble::Sink, orbitrace::ensemble::EnsembleError> { <orbitrace::ensemble::Sink>::open(a0, a1) }
fn f993(this: &mut orbitrace::ensemble::Sink, a1: &orbitrace::ensemble::Member) -> Result<(), orbitrace::ensemble::EnsembleError> { <orbitrace::ensemble::Sink>::push(this, a1) }
fn f994(this: &mut orbitrace::ensemble::Sink, a1: Option<std::num::NonZeroUsize>, a2: impl FnMut(orbitrace::ensemble::Progress<'_>) -> std::ops::ControlFlow<()>) -> Result<(), orbitrace::ensemble::EnsembleError> { <orbitrace::ensemble::Sink>::run(this, a1, a2) }
fn f995(this: &mut orbitrace::ensemble::Sink) -> Result<Vec<orbitrace::ensemble::Column>, orbitrace::ensemble::EnsembleError> { <orbitrace::ensemble::Sink>::state_columns(this) }
fn f996<'this>(this: &'this orbitrace::ensemble::Status) -> &'this str { <orbitrace::ensemble::Status>::message(this) }
fn f997(this: &orbitrace::ensemble::Status) -> &'static str { <orbitrace::ensemble::Status>::name(this) }
fn f998(this: &orbitrace::estimation::Estimator, a1: &[std::sync::Arc<dyn orbitrace::estimation::Measurement>]) -> Result<orbitrace::estimation::Fit, orbitrace::Error> { <orbitrace::estimation::Estimator>::batch(this, a1) }
fn f999(this: &orbitrace::estimation::Estimator, a1: &[std::sync::Arc<dyn orbitrace::estimation::Measurement>]) -> Result<orbitrace::estimation::Fit, orbitrace::Error> { <orbitrace::estimation::Estimator>::filter(this, a1) }
fn f1000(a0: orbitrace::Propagator, a1: orbitrace::Orbit, a2: orbitrace::Spacecraft) -> orbitrace::estimation::Estimator { <orbitrace::estimation::Estimator>::new(a0, a1, a2) }
fn f1001(this: orbitrace::estimation::Estimator, a1: orbitrace::estimation::Unknown) -> orbitrace::estimation::Estimator { <orbitrace::estimation::Estimator>::with(this, a1) }
fn f1002(this: orbitrace::estimation::Estimator) -> orbitrace::estimation::Estimator { <orbitrace::estimation::Estimator>::with_fixed_state(this) }
fn f1003(this: orbitrace::estimation::Estimator, a1: usize) -> orbitrace::estimation::Estimator { <orbitrace::estimation::Estimator>::with_max_iterations(this, a1) }
fn f1004(this: orbitrace::estimation::Estimator, a1: f64) -> orbitrace::estimation::Estimator { <orbitrace::estimation::Estimator>::with_outlier_sigmas(this, a1) }
fn f1005(this: orbitrace::estimation::Estimator, a1: [f64; 3]) -> orbitrace::estimation::Estimator { <orbitrace::estimation::Estimator>::with_process_noise_m2_s3(this, a1) }
fn f1006(this: orbitrace::estimation::Estimator, a1: nalgebra::Matrix6<f64>) -> orbitrace::estimation::Estimator { <orbitrace::estimation::Estimator>::with_state_covariance(this, a1) }
fn f1007(this: &orbitrace::estimation::Fit, a1: usize, a2: usize) -> Option<f64> { <orbitrace::estimation::Fit>::correlation(this, a1, a2) }
fn f1008(this: &orbitrace::estimation::Fit, a1: hifitime::Duration, a2: orbitrace::time::Scale) -> Result<orbitrace::formats::Ephemeris, orbitrace::Error> { <orbitrace::estimation::Fit>::ephemeris(this, a1, a2) }
fn f1009<'this>(this: &'this orbitrace::estimation::Fit, a1: &str) -> Option<&'this orbitrace::estimation::Estimate> { <orbitrace::estimation::Fit>::estimate(this, a1) }
fn f1010<'this>(this: &'this orbitrace::estimation::Fit) -> &'this [orbitrace::estimation::Estimate] { <orbitrace::estimation::Fit>::parameters(this) }
fn f1011(this: &orbitrace::estimation::Fit) -> Option<f64> { <orbitrace::estimation::Fit>::rms_m(this) }
fn f1012(a0: f64, a1: f64, a2: [f64; 6]) -> orbitrace::estimation::Residual { <orbitrace::estimation::Residual>::new(a0, a1, a2) }
fn f1013(a0: &str, a1: f64) -> orbitrace::estimation::Unknown { <orbitrace::estimation::Unknown>::considered(a0, a1) }
fn f1014(this: orbitrace::estimation::Unknown, a1: hifitime::Duration) -> orbitrace::estimation::Unknown { <orbitrace::estimation::Unknown>::every(this, a1) }
fn f1015(a0: &str) -> orbitrace::estimation::Unknown { <orbitrace::estimation::Unknown>::new(a0) }
fn f1016(this: orbitrace::estimation::Unknown, a1: f64) -> orbitrace::estimation::Unknown { <orbitrace::estimation::Unknown>::with_sigma(this, a1) }
fn f1017(this: orbitrace::estimation::Unknown, a1: f64) -> orbitrace::estimation::Unknown { <orbitrace::estimation::Unknown>::with_walk(this, a1) }
fn f1018(a0: hifitime::Epoch, a1: impl Into<nalgebra::Vector3<f64>>, a2: f64) -> orbitrace::estimation::VectorMeasurement { <orbitrace::estimation::VectorMeasurement>::position(a0, a1, a2) }
fn f1019(a0: hifitime::Epoch, a1: impl Into<nalgebra::Vector3<f64>>, a2: f64) -> orbitrace::estimation::VectorMeasurement { <orbitrace::estimation::VectorMeasurement>::velocity(a0, a1, a2) }
fn f1020(this: &orbitrace::estimation::tracking::Network, a1: &[impl AsRef<std::path::Path>], a2: &orbitrace::Environment, a3: orbitrace::Body) -> Result<(Vec<std::sync::Arc<dyn orbitrace::estimation::Measurement>>, Vec<String>), orbitrace::Error> { <orbitrace::estimation::tracking::Network>::measurements(this, a1, a2, a3) }
fn f1021(this: &orbitrace::estimation::tracking::Network, a1: orbitrace::formats::tracking::Kind) -> f64 { <orbitrace::estimation::tracking::Network>::sigma(this, a1) }
fn f1022(this: &orbitrace::estimation::tracking::Simulation, a1: u64) -> Vec<std::sync::Arc<dyn orbitrace::estimation::Measurement>> { <orbitrace::estimation::tracking::Simulation>::measurements(this, a1) }
fn f1023(a0: &orbitrace::estimation::tracking::Network, a1: &orbitrace::Trajectory, a2: &[orbitrace::formats::tracking::Kind], a3: hifitime::Duration) -> Result<orbitrace::estimation::tracking::Simulation, orbitrace::Error> { <orbitrace::estimation::tracking::Simulation>::new(a0, a1, a2, a3) }
fn f1024(this: &orbitrace::estimation::tracking::Simulation, a1: u64, a2: &str, a3: orbitrace::time::Scale) -> Vec<orbitrace::formats::tracking::TdmSegment> { <orbitrace::estimation::tracking::Simulation>::segments(this, a1, a2, a3) }
fn f1025<'this>(this: &'this orbitrace::estimation::tracking::Simulation) -> &'this [String] { <orbitrace::estimation::tracking::Simulation>::warnings(this) }
fn f1026(a0: &str, a1: orbitrace::Geodetic) -> orbitrace::estimation::tracking::Station { <orbitrace::estimation::tracking::Station>::at(a0, a1) }
fn f1027(this: &orbitrace::estimation::tracking::Station) -> Result<(), orbitrace::Error> { <orbitrace::estimation::tracking::Station>::check(this) }
fn f1028(a0: &str, a1: impl Into<nalgebra::Vector3<f64>>) -> orbitrace::estimation::tracking::Station { <orbitrace::estimation::tracking::Station>::new(a0, a1) }
fn f1029(a0: hifitime::Epoch, a1: orbitrace::formats::Axes, a2: [[f64; 6]; 6]) -> orbitrace::formats::Covariance { <orbitrace::formats::Covariance>::new(a0, a1, a2) }
fn f1030(a0: &str, a1: &str) -> Result<orbitrace::formats::EopFile, orbitrace::formats::FormatError> { <orbitrace::formats::EopFile>::from_text(a0, a1) }
fn f1031(a0: &std::path::Path) -> Result<orbitrace::formats::EopFile, orbitrace::formats::FormatError> { <orbitrace::formats::EopFile>::read(a0) }
fn f1032(this: &mut orbitrace::formats::Ephemeris) -> f64 { <orbitrace::formats::Ephemeris>::derive_velocities(this) }
fn f1033(a0: Vec<orbitrace::formats::Segment>) -> orbitrace::formats::Ephemeris { <orbitrace::formats::Ephemeris>::new(a0) }
fn f1034<'this>(this: &'this orbitrace::formats::Ephemeris) -> impl Iterator<Item = &'this orbitrace::formats::Record> { <orbitrace::formats::Ephemeris>::records(this) }
fn f1035(this: &mut orbitrace::formats::Ephemeris, a1: orbitrace::Body, a2: orbitrace::Frame, a3: &orbitrace::Environment) -> Result<Vec<String>, orbitrace::formats::FormatError> { <orbitrace::formats::Ephemeris>::refer_to(this, a1, a2, a3) }
fn f1036(this: &mut orbitrace::formats::Ephemeris, a1: hifitime::Duration) -> Result<f64, orbitrace::formats::FormatError> { <orbitrace::formats::Ephemeris>::resample(this, a1) }
fn f1037(this: &orbitrace::formats::Ephemeris) -> Option<[hifitime::Epoch; 2]> { <orbitrace::formats::Ephemeris>::span(this) }
fn f1038<'this>(this: &'this orbitrace::formats::Ephemeris, a1: hifitime::Epoch) -> Option<(&'this orbitrace::formats::Segment, orbitrace::formats::Estimate)> { <orbitrace::formats::Ephemeris>::state_at(this, a1) }
fn f1039(this: &orbitrace::formats::Ephemeris, a1: orbitrace::formats::Format, a2: &std::path::Path) -> Result<Vec<String>, orbitrace::formats::FormatError> { <orbitrace::formats::Ephemeris>::write(this, a1, a2) }
fn f1040(this: orbitrace::formats::Format, a1: orbitrace::Frame, a2: orbitrace::Body, a3: orbitrace::Conventions) -> orbitrace::Frame { <orbitrace::formats::Format>::frame_for(this, a1, a2, a3) }
fn f1041(a0: &std::path::Path) -> Result<orbitrace::formats::Format, orbitrace::formats::FormatError> { <orbitrace::formats::Format>::from_extension(a0) }
fn f1042(this: orbitrace::formats::Format) -> &'static str { <orbitrace::formats::Format>::name(this) }
fn f1043(a0: &str) -> Result<orbitrace::formats::GravityFile, orbitrace::formats::FormatError> { <orbitrace::formats::GravityFile>::from_text(a0) }
fn f1044(a0: f64, a1: f64, a2: Vec<Vec<[f64; 2]>>) -> orbitrace::formats::GravityFile { <orbitrace::formats::GravityFile>::new(a0, a1, a2) }
fn f1045(a0: &std::path::Path) -> Result<orbitrace::formats::GravityFile, orbitrace::formats::FormatError> { <orbitrace::formats::GravityFile>::read(a0) }
fn f1046(a0: &str) -> Result<orbitrace::formats::OceanTideFile, orbitrace::formats::FormatError> { <orbitrace::formats::OceanTideFile>::from_text(a0) }
fn f1047(a0: &std::path::Path) -> Result<orbitrace::formats::OceanTideFile, orbitrace::formats::FormatError> { <orbitrace::formats::OceanTideFile>::read(a0) }
fn f1048(a0: hifitime::Epoch, a1: orbitrace::formats::Axes, a2: [f64; 3]) -> orbitrace::formats::PlannedManoeuvre { <orbitrace::formats::PlannedManoeuvre>::new(a0, a1, a2) }
fn f1049(this: &orbitrace::formats::Record, a1: f64, a2: f64) -> Option<orbitrace::formats::Record> { <orbitrace::formats::Record>::coasted(this, a1, a2) }
fn f1050(a0: hifitime::Epoch, a1: f64, a2: [f64; 3], a3: [f64; 3]) -> orbitrace::formats::Record { <orbitrace::formats::Record>::new(a0, a1, a2, a3) }
fn f1051(this: &orbitrace::formats::Record) -> nalgebra::Vector3<f64> { <orbitrace::formats::Record>::position(this) }
fn f1052(this: &orbitrace::formats::Record) -> nalgebra::Vector3<f64> { <orbitrace::formats::Record>::velocity(this) }
fn f1053(a0: orbitrace::Body, a1: orbitrace::Frame, a2: orbitrace::time::Scale, a3: Vec<orbitrace::formats::Record>) -> orbitrace::formats::Segment { <orbitrace::formats::Segment>::new(a0, a1, a2, a3) }
fn f1054(this: &orbitrace::formats::Segment) -> Option<[hifitime::Epoch; 2]> { <orbitrace::formats::Segment>::span(this) }
fn f1055(this: &orbitrace::formats::Segment, a1: hifitime::Epoch) -> Option<orbitrace::formats::Estimate> { <orbitrace::formats::Segment>::state_at(this, a1) }
fn f1056(this: &orbitrace::formats::Tle) -> hifitime::Epoch { <orbitrace::formats::Tle>::epoch(this) }
fn f1057(a0: &str) -> Result<orbitrace::formats::Tle, orbitrace::formats::FormatError> { <orbitrace::formats::Tle>::from_text(a0) }
fn f1058(this: &orbitrace::formats::Tle, a1: hifitime::Epoch) -> Result<orbitrace::formats::Record, orbitrace::formats::FormatError> { <orbitrace::formats::Tle>::teme_at(this, a1) }
fn f1059(this: &mut orbitrace::formats::TrajectoryFile, a1: orbitrace::Body) { <orbitrace::formats::TrajectoryFile>::assume_center(this, a1) }
fn f1060(this: &mut orbitrace::formats::TrajectoryFile, a1: hifitime::Epoch, a2: orbitrace::time::Scale) { <orbitrace::formats::TrajectoryFile>::assume_epoch(this, a1, a2) }
fn f1061(this: &mut orbitrace::formats::TrajectoryFile, a1: orbitrace::Frame) { <orbitrace::formats::TrajectoryFile>::assume_frame(this, a1) }
fn f1062(this: &mut orbitrace::formats::TrajectoryFile, a1: orbitrace::time::Scale) -> Result<(), orbitrace::formats::FormatError> { <orbitrace::formats::TrajectoryFile>::assume_scale(this, a1) }
fn f1063(a0: Vec<u8>, a1: Option<&str>) -> Result<orbitrace::formats::TrajectoryFile, orbitrace::formats::FormatError> { <orbitrace::formats::TrajectoryFile>::from_bytes(a0, a1) }
fn f1064(a0: &std::path::Path, a1: Option<&str>) -> Result<orbitrace::formats::TrajectoryFile, orbitrace::formats::FormatError> { <orbitrace::formats::TrajectoryFile>::read(a0, a1) }
fn f1065(a0: &std::path::Path, a1: orbitrace::formats::Format, a2: orbitrace::formats::Ephemeris, a3: &[String]) -> Result<orbitrace::formats::TrajectoryWriter, orbitrace::formats::FormatError> { <orbitrace::formats::TrajectoryWriter>::create(a0, a1, a2, a3) }
fn f1066(this: orbitrace::formats::TrajectoryWriter) -> Result<Vec<String>, orbitrace::formats::FormatError> { <orbitrace::formats::TrajectoryWriter>::finish(this) }
fn f1067(this: &mut orbitrace::formats::TrajectoryWriter, a1: [orbitrace::formats::Record; 2]) { <orbitrace::formats::TrajectoryWriter>::jump(this, a1) }
fn f1068<'this>(this: &'this mut orbitrace::formats::TrajectoryWriter) -> &'this mut orbitrace::formats::SpacecraftParameters { <orbitrace::formats::TrajectoryWriter>::spacecraft_mut(this) }
fn f1069(this: &mut orbitrace::formats::TrajectoryWriter, a1: &orbitrace::formats::Record, a2: &[orbitrace::formats::Cell]) -> Result<(), orbitrace::formats::FormatError> { <orbitrace::formats::TrajectoryWriter>::write(this, a1, a2) }
fn f1070(this: &mut orbitrace::formats::TrajectoryWriter, a1: orbitrace::formats::Covariance) { <orbitrace::formats::TrajectoryWriter>::write_covariance(this, a1) }
fn f1071(this: orbitrace::formats::tracking::Kind) -> bool { <orbitrace::formats::tracking::Kind>::is_angle(this) }
fn f1072(this: orbitrace::formats::tracking::Kind) -> &'static str { <orbitrace::formats::tracking::Kind>::name(this) }
fn f1073(this: orbitrace::formats::tracking::Kind) -> &'static str { <orbitrace::formats::tracking::Kind>::unit(this) }
fn f1074(a0: hifitime::Epoch, a1: orbitrace::formats::tracking::Kind, a2: f64) -> orbitrace::formats::tracking::Observation { <orbitrace::formats::tracking::Observation>::new(a0, a1, a2) }
fn f1075(a0: &str) -> Result<orbitrace::formats::tracking::Sinex, orbitrace::formats::FormatError> { <orbitrace::formats::tracking::Sinex>::from_text(a0) }
fn f1076(a0: &std::path::Path) -> Result<orbitrace::formats::tracking::Sinex, orbitrace::formats::FormatError> { <orbitrace::formats::tracking::Sinex>::read(a0) }
fn f1077(a0: &str, a1: &str, a2: orbitrace::time::Scale) -> orbitrace::formats::tracking::TdmSegment { <orbitrace::formats::tracking::TdmSegment>::two_way(a0, a1, a2) }
fn f1078(a0: &str) -> Result<orbitrace::formats::tracking::TrackingFile, orbitrace::formats::FormatError> { <orbitrace::formats::tracking::TrackingFile>::from_text(a0) }
fn f1079(a0: &std::path::Path) -> Result<orbitrace::formats::tracking::TrackingFile, orbitrace::formats::FormatError> { <orbitrace::formats::tracking::TrackingFile>::read(a0) }
fn f1080(this: &orbitrace::formats::tracking::Validity, a1: hifitime::Epoch) -> f64 { <orbitrace::formats::tracking::Validity>::distance_s(this, a1) }
fn f1081<T: orbitrace::generic::Real>(this: &orbitrace::generic::Axes<T>, a1: orbitrace::generic::Triple<T>) -> orbitrace::generic::Triple<T> { <orbitrace::generic::Axes<T>>::from_inertial(this, a1) }
fn f1082<T: orbitrace::generic::Real>(this: &orbitrace::generic::Axes<T>, a1: orbitrace::generic::Triple<T>) -> orbitrace::generic::Triple<T> { <orbitrace::generic::Axes<T>>::to_inertial(this, a1) }
fn f1083<'a>(this: &orbitrace::generic::Batch<'a>) -> impl Iterator<Item = orbitrace::Context<'a>> { <orbitrace::generic::Batch<'a>>::contexts(this) }
fn f1084<'a>(this: &orbitrace::generic::Batch<'a>, a1: &impl orbitrace::generic::Formula, a2: &mut orbitrace::generic::Triple<orbitrace::generic::Lanes>, a3: &mut orbitrace::generic::Lanes) -> Result<(), orbitrace::ForceError> { <orbitrace::generic::Batch<'a>>::force_from(this, a1, a2, a3) }
fn f1085<'a>(this: &orbitrace::generic::Batch<'a>, a1: &impl orbitrace::generic::Formula) -> Result<Option<[orbitrace::generic::Triple<orbitrace::generic::Lanes>; 3]>, orbitrace::ForceError> { <orbitrace::generic::Batch<'a>>::gradient_from(this, a1) }
fn f1086<'a>(this: &orbitrace::generic::Batch<'a>, a1: &impl orbitrace::generic::Formula, a2: &mut [orbitrace::generic::Lanes]) -> Result<(), orbitrace::ForceError> { <orbitrace::generic::Batch<'a>>::switching_from(this, a1, a2) }
fn f1087<T: orbitrace::generic::Real>(this: orbitrace::generic::Triple<T>, a1: [f64; 3]) -> orbitrace::generic::Triple<T> { <orbitrace::generic::Triple<T>>::constant(this, a1) }
fn f1088<T: orbitrace::generic::Real>(this: orbitrace::generic::Triple<T>, a1: orbitrace::generic::Triple<T>) -> orbitrace::generic::Triple<T> { <orbitrace::generic::Triple<T>>::cross(this, a1) }
fn f1089<T: orbitrace::generic::Real>(this: orbitrace::generic::Triple<T>, a1: orbitrace::generic::Triple<T>) -> T { <orbitrace::generic::Triple<T>>::dot(this, a1) }
fn f1090<T>(a0: T, a1: T, a2: T) -> orbitrace::generic::Triple<T> { <orbitrace::generic::Triple<T>>::new(a0, a1, a2) }
fn f1091<T: orbitrace::generic::Real>(this: orbitrace::generic::Triple<T>) -> T { <orbitrace::generic::Triple<T>>::norm(this) }
fn f1092<T: orbitrace::generic::Real>(this: orbitrace::generic::Triple<T>) -> T { <orbitrace::generic::Triple<T>>::norm_squared(this) }
fn f1093<T: orbitrace::generic::Real>(this: orbitrace::generic::Triple<T>, a1: T, a2: orbitrace::generic::Triple<T>) -> orbitrace::generic::Triple<T> { <orbitrace::generic::Triple<T>>::times_plus(this, a1, a2) }
fn f1094<T: orbitrace::generic::Real>(this: orbitrace::generic::Triple<T>) -> orbitrace::generic::Triple<T> { <orbitrace::generic::Triple<T>>::unit(this) }
fn f1095(a0: &orbitrace::Scenario, a1: impl AsRef<std::path::Path>) -> Result<orbitrace::gmat::Export, orbitrace::Error> { <orbitrace::gmat::Export>::new(a0, a1) }
fn f1096(this: &orbitrace::gmat::Fault) -> Option<usize> { <orbitrace::gmat::Fault>::line(this) }
fn f1097<'this>(this: &'this orbitrace::gmat::Fault) -> &'this str { <orbitrace::gmat::Fault>::message(this) }
fn f1098(this: &orbitrace::radiometry::Appearance, a1: &orbitrace::radiometry::View) -> Option<f64> { <orbitrace::radiometry::Appearance>::magnitude(this, a1) }
fn f1099(a0: orbitrace::Attitude, a1: impl IntoIterator<Item = orbitrace::radiometry::Reflector>) -> orbitrace::radiometry::Appearance { <orbitrace::radiometry::Appearance>::new(a0, a1) }
fn f1100(this: &orbitrace::radiometry::Heating) -> f64 { <orbitrace::radiometry::Heating>::total_w(this) }
fn f1101(this: &orbitrace::radiometry::Radiation, a1: &orbitrace::Context<'_>) -> Result<orbitrace::radiometry::Irradiance, orbitrace::ForceError> { <orbitrace::radiometry::Radiation>::at(this, a1) }
fn f1102(a0: orbitrace::Sunlight, a1: Option<orbitrace::PlanetLight>) -> orbitrace::radiometry::Radiation { <orbitrace::radiometry::Radiation>::new(a0, a1) }
fn f1103(a0: f64, a1: f64, a2: impl Into<nalgebra::Vector3<f64>>, a3: f64) -> Result<orbitrace::radiometry::Reflector, orbitrace::Error> { <orbitrace::radiometry::Reflector>::cylinder(a0, a1, a2, a3) }
fn f1104(a0: f64, a1: orbitrace::Facing, a2: f64) -> Result<orbitrace::radiometry::Reflector, orbitrace::Error> { <orbitrace::radiometry::Reflector>::panel(a0, a1, a2) }
fn f1105(a0: f64, a1: f64) -> Result<orbitrace::radiometry::Reflector, orbitrace::Error> { <orbitrace::radiometry::Reflector>::sphere(a0, a1) }
fn f1106(a0: orbitrace::Geodetic, a1: f64) -> Result<orbitrace::radiometry::Site, orbitrace::Error> { <orbitrace::radiometry::Site>::new(a0, a1) }
fn f1107(this: &orbitrace::radiometry::Site, a1: &orbitrace::radiometry::Appearance, a2: &orbitrace::Sunlight, a3: &orbitrace::Context<'_>) -> Result<orbitrace::radiometry::Sighting, orbitrace::ForceError> { <orbitrace::radiometry::Site>::observe(this, a1, a2, a3) }
fn f1108(this: &orbitrace::radiometry::ThermalSphere) -> Result<(), orbitrace::Error> { <orbitrace::radiometry::ThermalSphere>::check(this) }
fn f1109(this: &orbitrace::radiometry::ThermalSphere, a1: f64) -> f64 { <orbitrace::radiometry::ThermalSphere>::equilibrium_k(this, a1) }
fn f1110(this: &orbitrace::radiometry::ThermalSphere, a1: &orbitrace::radiometry::Irradiance) -> orbitrace::radiometry::Heating { <orbitrace::radiometry::ThermalSphere>::heating(this, a1) }
fn f1111(this: &orbitrace::radiometry::ThermalSphere, a1: &orbitrace::radiometry::Radiation, a2: &orbitrace::Trajectory) -> Result<orbitrace::radiometry::LinearEstimate, orbitrace::Error> { <orbitrace::radiometry::ThermalSphere>::linear_estimate(this, a1, a2) }
fn f1112(a0: f64, a1: f64, a2: f64, a3: f64) -> orbitrace::radiometry::ThermalSphere { <orbitrace::radiometry::ThermalSphere>::new(a0, a1, a2, a3) }
fn f1113(this: &orbitrace::radiometry::ThermalSphere, a1: &orbitrace::radiometry::Radiation, a2: &orbitrace::Trajectory) -> Result<orbitrace::radiometry::PeriodicState, orbitrace::Error> { <orbitrace::radiometry::ThermalSphere>::periodic_state(this, a1, a2) }
fn f1114(this: &mut orbitrace::radiometry::Thermometer, a1: &orbitrace::Trajectory, a2: f64) -> Result<f64, orbitrace::Error> { <orbitrace::radiometry::Thermometer>::advance(this, a1, a2) }
fn f1115(a0: orbitrace::radiometry::ThermalSphere, a1: orbitrace::radiometry::Radiation, a2: f64) -> Result<orbitrace::radiometry::Thermometer, orbitrace::Error> { <orbitrace::radiometry::Thermometer>::new(a0, a1, a2) }
fn f1116(this: &orbitrace::radiometry::Thermometer) -> orbitrace::radiometry::TemperatureRange { <orbitrace::radiometry::Thermometer>::range(this) }
fn f1117(a0: nalgebra::Vector3<f64>, a1: nalgebra::Vector3<f64>) -> orbitrace::radiometry::View { <orbitrace::radiometry::View>::new(a0, a1) }
fn f1118(this: orbitrace::radiometry::Visibility) -> &'static str { <orbitrace::radiometry::Visibility>::name(this) }
fn f1119(a0: [(&str, &orbitrace::formats::TrajectoryFile); 2], a1: &orbitrace::compare::CompareOptions) -> orbitrace::report::ComparisonPage { <orbitrace::report::ComparisonPage>::new(a0, a1) }
fn f1120(this: &orbitrace::report::ComparisonPage, a1: &orbitrace::compare::Comparison) -> String { <orbitrace::report::ComparisonPage>::to_html(this, a1) }
fn f1121(this: orbitrace::time::Scale) -> &'static str { <orbitrace::time::Scale>::name(this) }
fn f1122(it: orbitrace::Context<'_>) -> impl orbitrace::generic::Point<Real = f64> { it }
fn f1123(it: orbitrace::Context<'_>) -> impl std::fmt::Debug { it }
fn f1124(it: orbitrace::Interpolator<'_>) -> impl std::fmt::Debug { it }
fn f1125(it: orbitrace::generic::Batch<'_>) -> impl std::fmt::Debug { it }
fn f1126<'a>(it: orbitrace::Context<'a>) -> impl Clone { it }
fn f1127<'a>(it: orbitrace::Context<'a>) -> impl Copy { it }
fn f1128<'a>(it: orbitrace::Context<'a>) -> impl Unpin { it }
fn f1129<'a>(it: orbitrace::Interpolator<'a>) -> impl Send { it }
fn f1130<'a>(it: orbitrace::Interpolator<'a>) -> impl Unpin { it }
fn f1131<'a>(it: orbitrace::ensemble::Progress<'a>) -> impl Clone { it }
fn f1132<'a>(it: orbitrace::ensemble::Progress<'a>) -> impl Copy { it }
fn f1133<'a>(it: orbitrace::ensemble::Progress<'a>) -> impl Send { it }
fn f1134<'a>(it: orbitrace::ensemble::Progress<'a>) -> impl Sync { it }
fn f1135<'a>(it: orbitrace::ensemble::Progress<'a>) -> impl Unpin { it }
fn f1136<'a>(it: orbitrace::ensemble::Progress<'a>) -> impl std::fmt::Debug { it }
fn f1137<'a>(it: orbitrace::ensemble::Progress<'a>) -> impl std::panic::RefUnwindSafe { it }
fn f1138<'a>(it: orbitrace::ensemble::Progress<'a>) -> impl std::panic::UnwindSafe { it }
fn f1139<'a>(it: orbitrace::generic::Batch<'a>) -> impl Clone { it }
fn f1140<'a>(it: orbitrace::generic::Batch<'a>) -> impl Copy { it }
fn f1141<'a>(it: orbitrace::generic::Batch<'a>) -> impl Unpin { it }
fn f1142<T: Clone>(it: orbitrace::generic::Axes<T>) -> impl Clone { it }
fn f1143<T: Clone>(it: orbitrace::generic::Triple<T>) -> impl Clone { it }
fn f1144<T: Copy>(it: orbitrace::generic::Axes<T>) -> impl Copy { it }
fn f1145<T: Copy>(it: orbitrace::generic::Triple<T>) -> impl Copy { it }
fn f1146<T: Default>(it: orbitrace::generic::Triple<T>) -> impl Default { it }
fn f1147<T: PartialEq>(it: orbitrace::generic::Triple<T>) -> impl PartialEq { it }
fn f1148<T: orbitrace::generic::Real>(it: orbitrace::generic::Triple<T>) -> impl std::ops::Add<Output = orbitrace::generic::Triple<T>> { it }
fn f1149<T: orbitrace::generic::Real>(it: orbitrace::generic::Triple<T>) -> impl std::ops::Mul<T, Output = orbitrace::generic::Triple<T>> { it }
fn f1150<T: orbitrace::generic::Real>(it: orbitrace::generic::Triple<T>) -> impl std::ops::Neg<Output = orbitrace::generic::Triple<T>> { it }
fn f1151<T: orbitrace::generic::Real>(it: orbitrace::generic::Triple<T>) -> impl std::ops::Sub<Output = orbitrace::generic::Triple<T>> { it }
fn f1152<T: std::fmt::Debug>(it: orbitrace::generic::Axes<T>) -> impl std::fmt::Debug { it }
fn f1153<T: std::fmt::Debug>(it: orbitrace::generic::Triple<T>) -> impl std::fmt::Debug { it }
fn f1154<T>(it: orbitrace::generic::Axes<T>) -> impl Send where T: Send { it }
fn f1155<T>(it: orbitrace::generic::Axes<T>) -> impl Sync where T: Sync { it }
fn f1156<T>(it: orbitrace::generic::Axes<T>) -> impl Unpin where T: Unpin { it }
fn f1157<T>(it: orbitrace::generic::Axes<T>) -> impl std::panic::RefUnwindSafe where T: std::panic::RefUnwindSafe { it }
fn f1158<T>(it: orbitrace::generic::Axes<T>) -> impl std::panic::UnwindSafe where T: std::panic::UnwindSafe { it }
fn f1159<T>(it: orbitrace::generic::Triple<T>) -> impl Send where T: Send { it }
fn f1160<T>(it: orbitrace::generic::Triple<T>) -> impl Sync where T: Sync { it }
fn f1161<T>(it: orbitrace::generic::Triple<T>) -> impl Unpin where T: Unpin { it }
fn f1162<T>(it: orbitrace::generic::Triple<T>) -> impl std::panic::RefUnwindSafe where T: std::panic::RefUnwindSafe { it }
fn f1163<T>(it: orbitrace::generic::Triple<T>) -> impl std::panic::UnwindSafe where T: std::panic::UnwindSafe { it }
fn f1164(it: [f64; 6]) -> impl From<orbitrace::Elements> { it }
fn f1165(it: f64) -> impl orbitrace::generic::Real<Stored = f64> { it }
fn f1166(it: nalgebra::Vector3<f64>) -> impl From<orbitrace::generic::Triple<f64>> { it }
fn f1167(it: orbitrace::Additions) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug { it }
fn f1168(it: orbitrace::AlbedoGrid) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1169(it: orbitrace::ApMode) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1170(it: orbitrace::Atmosphere) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1171(it: orbitrace::Attitude) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1172(it: orbitrace::Body) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = orbitrace::UnknownBody> { it }
fn f1173(it: orbitrace::Burn) -> impl Clone + PartialEq + Send + Sync + Unpin + orbitrace::ForceModel + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1174(it: orbitrace::CentralGravity) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1175(it: orbitrace::Constants) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1176(it: orbitrace::Conventions) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1177(it: orbitrace::Dependence) -> impl Clone + Copy + Default + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1178(it: orbitrace::Difference) -> impl Clone + Copy + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1179(it: orbitrace::Direction) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1180(it: orbitrace::Drag) -> impl Clone + Send + Sync + Unpin + orbitrace::ForceModel + orbitrace::generic::Formula + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1181(it: orbitrace::EarthOrientation) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1182(it: orbitrace::EarthRadiation) -> impl Clone + Send + Sync + Unpin + orbitrace::ForceModel + orbitrace::generic::Formula + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1183(it: orbitrace::Eclipse) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1184(it: orbitrace::EclipseKind) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1185(it: orbitrace::Ecom) -> impl Clone + Default + PartialEq + Send + Sync + Unpin + orbitrace::ForceModel + orbitrace::generic::Formula + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1186(it: orbitrace::EcomAngle) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1187(it: orbitrace::Elements) -> impl Clone + Copy + Default + From<[f64; 6]> + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1188(it: orbitrace::Empirical) -> impl Clone + Copy + Default + PartialEq + Send + Sync + Unpin + orbitrace::ForceModel + orbitrace::generic::Formula + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1189(it: orbitrace::Environment) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1190(it: orbitrace::EphemerisError) -> impl Clone + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1191(it: orbitrace::Error) -> impl From<orbitrace::EphemerisError> + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display { it }
fn f1192(it: orbitrace::Event) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug { it }
fn f1193(it: orbitrace::Facing) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1194(it: orbitrace::FitArc) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug { it }
fn f1195(it: orbitrace::Flux) -> impl Clone + Copy + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1196(it: orbitrace::Frame) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = orbitrace::UnknownFrame> { it }
fn f1197(it: orbitrace::FrameAxes) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1198(it: orbitrace::Geodetic) -> impl Clone + Copy + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1199(it: orbitrace::Geomagnetic) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1200(it: orbitrace::Gradients) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1201(it: orbitrace::GravityField) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1202(it: orbitrace::GridError) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1203(it: orbitrace::Harmonics) -> impl Clone + Send + Sync + Unpin + orbitrace::ForceModel + orbitrace::generic::Formula + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1204(it: orbitrace::Impulse) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1205(it: orbitrace::Impulses) -> impl Clone + PartialEq + Send + Sync + Unpin + orbitrace::ForceModel + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1206(it: orbitrace::InitialCovariance) -> impl Clone + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1207(it: orbitrace::Integrator) -> impl Clone + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1208(it: orbitrace::Interrupt) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug { it }
fn f1209(it: orbitrace::Jump) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1210(it: orbitrace::LightModel) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1211(it: orbitrace::Manoeuvres) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1212(it: orbitrace::Method) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1213(it: orbitrace::Occurrence) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1214(it: orbitrace::OceanTides) -> impl Clone + Send + Sync + Unpin + orbitrace::ForceModel + orbitrace::generic::Formula + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1215(it: orbitrace::Optics) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1216(it: orbitrace::Orbit) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1217(it: orbitrace::OrientationDay) -> impl Clone + Copy + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1218(it: orbitrace::Panel) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1219(it: orbitrace::Parameter) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1220(it: orbitrace::Partials) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1221(it: orbitrace::Passage) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1222(it: orbitrace::PlanetFlux) -> impl Clone + Copy + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1223(it: orbitrace::PlanetLight) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1224(it: orbitrace::Propagator) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug { it }
fn f1225(it: orbitrace::PropagatorBuilder) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug { it }
fn f1226(it: orbitrace::Relativity) -> impl Clone + Copy + Default + Send + Sync + Unpin + orbitrace::ForceModel + orbitrace::generic::Formula + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1227(it: orbitrace::RotationElements) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1228(it: orbitrace::Row) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1229(it: orbitrace::Run) -> impl Send + Unpin + std::fmt::Debug { it }
fn f1230(it: orbitrace::Scenario) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug { it }
fn f1231(it: orbitrace::ScenarioError) -> impl Clone + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1232(it: orbitrace::Shadow) -> impl Clone + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1233(it: orbitrace::ShadowModel) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1234(it: orbitrace::Side) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1235(it: orbitrace::Simd) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1236(it: orbitrace::SolarPressure) -> impl Clone + Default + PartialEq + Send + Sync + Unpin + orbitrace::ForceModel + orbitrace::generic::Formula + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1237(it: orbitrace::SolidTides) -> impl Clone + Default + Send + Sync + Unpin + orbitrace::ForceModel + orbitrace::generic::Formula + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1238(it: orbitrace::Source) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1239(it: orbitrace::SpaceWeather) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1240(it: orbitrace::Spacecraft) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1241(it: orbitrace::State) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1242(it: orbitrace::Statistics) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1243(it: orbitrace::Stop) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1244(it: orbitrace::Study) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug { it }
fn f1245(it: orbitrace::Sunlight) -> impl Clone + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1246(it: orbitrace::Surface) -> impl Clone + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1247(it: orbitrace::Switch) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1248(it: orbitrace::Table) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug { it }
fn f1249(it: orbitrace::Thermal) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1250(it: orbitrace::ThirdBody) -> impl Clone + Send + Sync + Unpin + orbitrace::ForceModel + orbitrace::generic::Formula + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1251(it: orbitrace::ThrustAxes) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1252(it: orbitrace::TideSystem) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1253(it: orbitrace::Timeline) -> impl Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1254(it: orbitrace::Tracking) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1255(it: orbitrace::Trajectory) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug { it }
fn f1256(it: orbitrace::UnknownBody) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1257(it: orbitrace::UnknownFrame) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1258(it: orbitrace::Weather) -> impl Clone + Copy + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1259(it: orbitrace::WeatherDay) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1260(it: orbitrace::WeatherRow) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1261(it: orbitrace::compare::Cause) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1262(it: orbitrace::compare::CompareOptions) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1263(it: orbitrace::compare::Comparison) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1264(it: orbitrace::compare::Diagnosis) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1265(it: orbitrace::compare::Extent) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1266(it: orbitrace::compare::Sample) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1267(it: orbitrace::compare::Spread) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1268(it: orbitrace::ensemble::Column) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1269(it: orbitrace::ensemble::Destination) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1270(it: orbitrace::ensemble::Dispersion) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1271(it: orbitrace::ensemble::Ensemble) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug { it }
fn f1272(it: orbitrace::ensemble::EnsembleError) -> impl Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1273(it: orbitrace::ensemble::Member) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1274(it: orbitrace::ensemble::Overrides) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug { it }
fn f1275(it: orbitrace::ensemble::Quantity) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1276(it: orbitrace::ensemble::Sink) -> impl Send + Sync + Unpin + std::fmt::Debug { it }
fn f1277(it: orbitrace::ensemble::Spread) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1278(it: orbitrace::ensemble::Status) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1279(it: orbitrace::ensemble::Summary) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1280(it: orbitrace::ensemble::Values) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1281(it: orbitrace::estimation::Belief) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1282(it: orbitrace::estimation::Estimate) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1283(it: orbitrace::estimation::Estimator) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug { it }
fn f1284(it: orbitrace::estimation::FilterStep) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1285(it: orbitrace::estimation::Fit) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug { it }
fn f1286(it: orbitrace::estimation::KindSummary) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1287(it: orbitrace::estimation::Remainder) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1288(it: orbitrace::estimation::Residual) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1289(it: orbitrace::estimation::Unknown) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1290(it: orbitrace::estimation::VectorMeasurement) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + orbitrace::estimation::Measurement + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1291(it: orbitrace::estimation::tracking::Network) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1292(it: orbitrace::estimation::tracking::Simulation) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1293(it: orbitrace::estimation::tracking::Station) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1294(it: orbitrace::formats::Axes) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1295(it: orbitrace::formats::Cell) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1296(it: orbitrace::formats::Covariance) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1297(it: orbitrace::formats::EopFile) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1298(it: orbitrace::formats::Ephemeris) -> impl Clone + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1299(it: orbitrace::formats::Estimate) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1300(it: orbitrace::formats::Format) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1301(it: orbitrace::formats::FormatError) -> impl From<orbitrace::time::TimeError> + From<std::io::Error> + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display { it }
fn f1302(it: orbitrace::formats::GravityFile) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1303(it: orbitrace::formats::Interpolation) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1304(it: orbitrace::formats::OceanTideFile) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1305(it: orbitrace::formats::PlannedManoeuvre) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1306(it: orbitrace::formats::Record) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1307(it: orbitrace::formats::Segment) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1308(it: orbitrace::formats::SpacecraftParameters) -> impl Clone + Copy + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1309(it: orbitrace::formats::Tle) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1310(it: orbitrace::formats::TrajectoryFile) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1311(it: orbitrace::formats::TrajectoryWriter) -> impl Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1312(it: orbitrace::formats::Unstated) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1313(it: orbitrace::formats::tracking::Eccentricity) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1314(it: orbitrace::formats::tracking::EccentricityAxes) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1315(it: orbitrace::formats::tracking::Kind) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1316(it: orbitrace::formats::tracking::LaserPass) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1317(it: orbitrace::formats::tracking::LaserPoint) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1318(it: orbitrace::formats::tracking::Observation) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1319(it: orbitrace::formats::tracking::Sinex) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1320(it: orbitrace::formats::tracking::SiteSolution) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1321(it: orbitrace::formats::tracking::SurfaceWeather) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1322(it: orbitrace::formats::tracking::TdmSegment) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1323(it: orbitrace::formats::tracking::TimeTag) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1324(it: orbitrace::formats::tracking::TrackingFile) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1325(it: orbitrace::formats::tracking::Validity) -> impl Clone + Copy + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1326(it: orbitrace::generic::Lanes) -> impl Clone + Copy + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1327(it: orbitrace::generic::Triple<f64>) -> impl From<nalgebra::Matrix<f64, nalgebra::Const<3>, nalgebra::Const<1>, nalgebra::ArrayStorage<f64, 3, 1>>> { it }
fn f1328(it: orbitrace::gmat::Departure) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1329(it: orbitrace::gmat::Export) -> impl Clone + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1330(it: orbitrace::gmat::Fault) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1331(it: orbitrace::gmat::RunOptions) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug { it }
fn f1332(it: orbitrace::gmat::ScriptError) -> impl Clone + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1333(it: orbitrace::gmat::ScriptRun) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1334(it: orbitrace::radiometry::Appearance) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1335(it: orbitrace::radiometry::Heating) -> impl Clone + Copy + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1336(it: orbitrace::radiometry::Irradiance) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1337(it: orbitrace::radiometry::LinearEstimate) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1338(it: orbitrace::radiometry::PeriodicState) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1339(it: orbitrace::radiometry::Radiation) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1340(it: orbitrace::radiometry::Reflector) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1341(it: orbitrace::radiometry::Sighting) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1342(it: orbitrace::radiometry::Site) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1343(it: orbitrace::radiometry::TemperatureRange) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1344(it: orbitrace::radiometry::ThermalSphere) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1345(it: orbitrace::radiometry::Thermometer) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1346(it: orbitrace::radiometry::View) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1347(it: orbitrace::radiometry::Visibility) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1348(it: orbitrace::report::ComparisonPage) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1349(it: orbitrace::time::Scale) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn f1350(it: orbitrace::time::TimeError) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
