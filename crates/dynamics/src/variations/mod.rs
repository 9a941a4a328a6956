//! How a run's state varies with its initial state and with parameters.
//!
//! After each step the variational equations are solved over it, by the collocation of the default
//! method. So they cannot change the trajectory, and they serve every method.

mod columns;
mod saltation;
mod slopes;
mod solve;
mod variable;

use nalgebra::{DMatrix, Matrix6, Matrix6xX, RowDVector};

use columns::Columns;
pub(crate) use saltation::Crossing;
use slopes::Slopes;
use solve::Solution;
use variable::Variable;
use variable::{properties, set_property};

use crate::integrator::Curve;
use crate::run::{Segment, System};
use crate::{Error, Spacecraft};

/// The position and the velocity, and then the spacecraft's [`properties`], of which mass is first.
type Column = [f64; ROWS];
const ROWS: usize = MASS + 5;
const MASS: usize = 6;

/// The derivatives of a state. Positions are in km, and velocities in km/s.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Partials {
    /// By the initial position and velocity: the state transition matrix.
    pub transition: Matrix6<f64>,
    /// By each parameter, in the order in which they were named.
    pub sensitivities: Matrix6xX<f64>,
    /// Those of the mass in kg, by the six initial components and then by each parameter.
    pub mass: RowDVector<f64>,
}

impl Partials {
    fn of(columns: &Columns) -> Self {
        Self {
            transition: Matrix6::from_fn(|row, column| columns.entry(row, column)),
            sensitivities: Matrix6xX::from_fn(columns.count - 6, |row, column| {
                columns.entry(row, 6 + column)
            }),
            mass: RowDVector::from_fn(columns.count, |_, column| columns.entry(MASS, column)),
        }
    }

    /// The transition matrix with the sensitivities beside it.
    pub fn matrix(&self) -> Matrix6xX<f64> {
        Matrix6xX::from_fn(self.mass.len(), |row, column| match column {
            0..6 => self.transition[(row, column)],
            _ => self.sensitivities[(row, column - 6)],
        })
    }

    /// The state's covariance, from that of the initial state and then the parameters.
    pub fn covariance(&self, initial: &DMatrix<f64>) -> Result<Matrix6<f64>, Error> {
        let size = self.mass.len();
        if initial.shape() != (size, size) {
            let problem = format!("the covariance is {}x{}", initial.nrows(), initial.ncols());
            let remedy = format!("give {size}x{size}: the state, and then each parameter");
            return Err(Error::input("covariance", problem, remedy));
        }
        let matrix = self.matrix();
        let product = &matrix * initial * matrix.transpose();
        Ok((product + product.transpose()) * 0.5)
    }
}

pub(crate) struct Variations {
    variables: Vec<Variable>,
    slopes: Slopes,
    /// The last step, from which any time within it can be reached.
    step: Solution,
    /// For a part of that step.
    part: Solution,
    /// Where the run is, after any jump.
    now: Columns,
}

impl Variations {
    pub fn new(system: &System, spacecraft: &Spacecraft, names: &[&str]) -> Result<Self, Error> {
        let variables = names
            .iter()
            .map(|name| Variable::named(&system.model.forces, spacecraft, name));
        let variables = variables.collect::<Result<Vec<_>, _>>()?;
        let rows = (0..MASS)
            .map(Some)
            .chain(variables.iter().map(|variable| variable.row));
        Ok(Self {
            now: Columns::units(&rows.collect::<Vec<_>>()),
            variables,
            slopes: Slopes::default(),
            step: Solution::default(),
            part: Solution::default(),
        })
    }

    pub fn force_evaluations(&self) -> u64 {
        self.slopes.force_evaluations
    }

    pub fn now(&self) -> Partials {
        Partials::of(&self.now)
    }

    /// Follows a step that the run has just taken.
    pub fn follow(&mut self, system: &System, step: (&Segment, &Curve)) -> Result<(), Error> {
        self.step.start.copy_from(&self.now);
        self.step.solve(
            system,
            step,
            step.0.end_s,
            &self.variables,
            &mut self.slopes,
        )?;
        self.step.write_end(system, &mut self.now);
        Ok(())
    }

    /// At a time within the last step, by a shorter step from its start.
    pub fn within(
        &mut self,
        system: &System,
        step: (&Segment, &Curve),
        elapsed_s: f64,
    ) -> Result<Partials, Error> {
        if elapsed_s == step.0.start.elapsed_s {
            return Ok(Partials::of(&self.step.start));
        }
        self.part.start.copy_from(&self.step.start);
        self.part
            .solve(system, step, elapsed_s, &self.variables, &mut self.slopes)?;
        let mut columns = Columns::default();
        self.part.write_end(system, &mut columns);
        Ok(Partials::of(&columns))
    }

    /// The same from the step's polynomial.
    pub fn interpolated(&self, system: &System, segment: &Segment, elapsed_s: f64) -> Partials {
        Partials::of(&self.step.after(system, elapsed_s - segment.start.elapsed_s))
    }
}
