//! A fast, accurate orbit propagator that specialises in radiation pressure.
//!
//! ```
//! use orbitrace::prelude::*;
//!
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! let (epoch, _) = parse_epoch("2024-03-01T00:00:00 UTC")?;
//! let orbit = Orbit::new(epoch, Body::Earth, [7000.0, 0.0, 0.0], [0.0, 4.7, 5.9]);
//! let spacecraft = Spacecraft::new(300.0).with_srp(16.0, 1.8);
//! let trajectory = Propagator::builder(Environment::embedded())
//!     .force(SolarPressure::default())
//!     .force(ThirdBody::new(Body::Moon))
//!     .build()?
//!     .propagate(&orbit, &spacecraft, 24.days())?;
//! println!("{}", trajectory.at(epoch + 12.hours())?);
//! # Ok(())
//! # }
//! ```

pub use orbitrace_albedo_pressure::{
    AlbedoGrid, EarthRadiation, Flux, GridError, LightModel, PlanetFlux, PlanetLight,
};
pub use orbitrace_analysis::compare::compare;
pub use orbitrace_analysis::{
    Difference, FitArc, ObservationSource, OrbitDetermination, OrbitDetermination as Study,
    compare, numerical_error,
};
pub use orbitrace_commands as commands;
pub use orbitrace_drag::{ApMode, Atmosphere, Drag, Weather};
pub use orbitrace_dynamics::{
    Context, Dependence, Direction, Elements, Error, Event, ForceError, ForceModel, Gradients,
    Integrator, Interpolator, Interrupt, Jump, Method, Occurrence, Orbit, Parameter, Partials,
    Propagator, PropagatorBuilder, Run, Side, Simd, Source, Spacecraft, State, Statistics, Stop,
    Switch, Trajectory, evaluate_by_formula, generic,
};
pub use orbitrace_environment::{
    Body, Constants, Conventions, EarthOrientation, Environment, EphemerisError, Frame, FrameAxes,
    Geodetic, OrientationDay, RotationElements, SPEED_OF_LIGHT_M_S, Timeline, UnknownBody,
    UnknownFrame,
};
pub use orbitrace_environment::{Geomagnetic, SpaceWeather, WeatherDay, WeatherRow};
pub use orbitrace_gmat as gmat;
pub use orbitrace_gravity::{
    GravityField, Harmonics, MeanPole, OceanTides, Relativity, SolidTides, ThirdBody, TideSystem,
};
pub use orbitrace_radiometry as radiometry;
pub use orbitrace_report as report;
pub use orbitrace_scenario::{
    Additions, CentralGravity, InitialCovariance, Manoeuvres, Row, Scenario, ScenarioError, Table,
    Thermal, Tracking,
};
pub use orbitrace_spacecraft::{Attitude, Facing, Optics, Panel, Surface};
pub use orbitrace_srp::{
    Eclipse, EclipseKind, Ecom, EcomAngle, Passage, Shadow, ShadowModel, SolarPressure, Sunlight,
};
pub use orbitrace_thrust::{Burn, Empirical, Impulse, Impulses, STANDARD_GRAVITY_M_S2, ThrustAxes};
pub use {hifitime, nalgebra};

/// Many runs of one scenario: Monte Carlo draws, sweeps over a grid, and lists of objects.
///
/// An [`Ensemble`](ensemble::Ensemble) computes any [`Member`](ensemble::Member) from its index, in any
/// process. A [`Collector`](ensemble::Collector) takes members in any order, keeps them in a checkpoint,
/// and makes the files and the [`Summary`](ensemble::Summary).
pub mod ensemble {
    pub use orbitrace_analysis::ensemble::{
        Column, Destination, Dispersion, Ensemble, EnsembleError, Member, Overrides, Progress,
        Quantity, Spread, Status, Summary, Values,
    };
    #[doc(inline)]
    pub use orbitrace_report::collector::{Collector, Collector as Sink};
}

/// Epochs and durations as text, and the time scales between them.
///
/// Epochs are [`hifitime::Epoch`] values, held in TAI. UTC is converted here and only for text,
/// because hifitime cannot hold 23:59:60, and TDB follows the SOFA series.
pub mod time {
    pub use orbitrace_environment::time::{
        Scale, TimeError, duration_from_seconds, format_epoch, in_tai, leap_seconds_expiry,
        parse_duration, parse_epoch, seconds_of,
    };
}

/// Readers and writers of files, to and from plain records.
pub mod formats {
    pub use orbitrace_formats::{
        Axes, Cell, Covariance, EopFile, Ephemeris, Estimate, Format, FormatError, GravityFile,
        Interpolation, ItrfRealisation, OceanTideFile, PlannedManoeuvre, Record, Segment,
        SpacecraftParameters, TideSystem, Tle, TrajectoryFile, TrajectoryWriter, Unstated,
        read_space_weather,
    };

    /// Tracking data in TDM and CRD files, and stations in SINEX files.
    pub mod tracking {
        pub use orbitrace_formats::tracking::{
            Eccentricity, EccentricityAxes, Kind, LaserPass, LaserPoint, Observation, Sinex,
            SiteSolution, SurfaceWeather, TdmSegment, TimeTag, TrackingFile, Validity, write_tdm,
        };
    }
}

/// Orbit determination: measurements, batch least squares, a Kalman filter and its smoother.
pub mod estimation {
    pub use orbitrace_estimation::{
        Estimate, Estimator, FilterStep, Fit, KindSummary, Measurement, PostFitResidual,
        PostFitResidual as Remainder, Residual, StateEstimate, StateEstimate as Belief, Unknown,
        VectorMeasurement, tracking,
    };
}

/// What most programs need.
pub mod prelude {
    pub use hifitime::{Duration, Epoch, TimeUnits};
    pub use nalgebra::Vector3;

    pub use crate::time::parse_epoch;
    pub use crate::{Atmosphere, Drag, Weather};
    pub use crate::{
        Body, Context, Conventions, EarthRadiation, Elements, Environment, Event, ForceError,
        ForceModel, GravityField, Harmonics, Orbit, Propagator, Scenario, Shadow, SolarPressure,
        Spacecraft, State, ThirdBody, Trajectory,
    };
}
