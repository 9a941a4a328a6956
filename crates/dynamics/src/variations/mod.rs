//! How a run's state varies with its initial state and with parameters.
//!
//! After each step the variational equations are solved over it, by the collocation of the default
//! method. So they cannot change the trajectory, and they serve every method.

mod columns;
mod jacobian;
mod saltation;
mod solve;
mod variable;

use fearless_simd::dispatch;
use nalgebra::{DMatrix, Matrix6, Matrix6xX, RowDVector};

use columns::Columns;
use jacobian::Jacobian;
pub(crate) use saltation::SwitchCrossing;
use solve::Solution;
use variable::Variable;
use variable::{properties, set_property};

use crate::integrator::{COLLOCATIONS, Shape};
use crate::run::{DenseStep, Segment, System};
use crate::{Error, Spacecraft};

/// The position and the velocity, and then the spacecraft's [`properties`], of which mass is first.
type Column = [f64; ROWS];
const ROWS: usize = MASS + 5;
const MASS: usize = 6;
/// The error in a step's sum of a parameter's forcing, as a share of the greatest that it has been.
const FORCING_TOLERANCE: f64 = 1e-7;
const MAX_HALVINGS: u32 = 12;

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

pub(crate) struct VariationalEquations {
    variables: Vec<Variable>,
    jacobian: Jacobian,
    /// The last step, from which any time within it can be reached.
    pieces: Vec<Solution>,
    /// How many of those are in use.
    count: usize,
    /// Of each variable's own forcing so far.
    max_sizes: Vec<f64>,
    /// For a part of that step.
    part: Solution,
    /// Where the run is, after any jump.
    now: Columns,
}

impl VariationalEquations {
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
            max_sizes: vec![0.0; variables.len()],
            variables,
            jacobian: Jacobian::default(),
            pieces: vec![Solution::default()],
            count: 1,
            part: Solution::default(),
        })
    }

    pub fn force_evaluations(&self) -> u64 {
        self.jacobian.force_evaluations
    }

    pub fn now(&self) -> Partials {
        Partials::of(&self.now)
    }

    /// Follows a step that the run has just taken.
    pub fn follow(&mut self, system: &System, step: DenseStep<'_>) -> Result<(), Error> {
        self.count = 0;
        let length_s = step.segment.end_s - step.segment.start.elapsed_s;
        self.follow_piece(system, step, [0.0, length_s], 0)
    }

    /// Step-size control does not see a small term, so the steps may be too long for its derivative.
    fn follow_piece(
        &mut self,
        system: &System,
        step: DenseStep<'_>,
        [from_s, to_s]: [f64; 2],
        halvings: u32,
    ) -> Result<(), Error> {
        if self.count == self.pieces.len() {
            self.pieces.push(Solution::default());
        }
        let piece = &mut self.pieces[self.count];
        piece.start.copy_from(&self.now);
        let span_s = [from_s, to_s];
        piece.solve(system, step, span_s, &self.variables, &mut self.jacobian)?;
        // A step with a flat end is short, and a part of it would need another shape.
        if step.segment.shape == Shape::Plain
            && halvings < MAX_HALVINGS
            && self.is_rough(system, halvings)
        {
            let middle_s = 0.5 * (from_s + to_s);
            self.follow_piece(system, step, [from_s, middle_s], halvings + 1)?;
            return self.follow_piece(system, step, [middle_s, to_s], halvings + 1);
        }
        self.pieces[self.count].write_end(system, &mut self.now);
        self.count += 1;
        Ok(())
    }

    fn is_rough(&mut self, system: &System, halvings: u32) -> bool {
        let (collocation, mut is_rough) = (COLLOCATIONS.of(Shape::Plain), false);
        for (variable, own) in &self.jacobian.by_variable {
            let (error, size) = dispatch!(system.level(), simd =>
                collocation.error_and_size_km_s2(own.acceleration.load(simd), 0.0));
            let greatest = &mut self.max_sizes[*variable];
            *greatest = greatest.max(size);
            is_rough |= error > FORCING_TOLERANCE * *greatest * f64::from(1 << halvings);
        }
        is_rough
    }

    /// The index of the piece that holds an offset from the start of the step.
    fn piece_at(&self, offset_s: f64) -> usize {
        self.pieces[1..self.count].partition_point(|it| it.offset_s.abs() <= offset_s.abs())
    }

    /// At a time within the last step, by a shorter step from the start of its piece.
    pub fn within(
        &mut self,
        system: &System,
        step: DenseStep<'_>,
        elapsed_s: f64,
    ) -> Result<Partials, Error> {
        let offset_s = elapsed_s - step.segment.start.elapsed_s;
        let piece = &self.pieces[self.piece_at(offset_s)];
        if offset_s == piece.offset_s {
            return Ok(Partials::of(&piece.start));
        }
        self.part.start.copy_from(&piece.start);
        let span_s = [piece.offset_s, offset_s];
        (self.part).solve(system, step, span_s, &self.variables, &mut self.jacobian)?;
        let mut columns = Columns::default();
        self.part.write_end(system, &mut columns);
        Ok(Partials::of(&columns))
    }

    /// The same from the piece's polynomial.
    pub fn interpolated(&self, system: &System, segment: &Segment, elapsed_s: f64) -> Partials {
        let offset_s = elapsed_s - segment.start.elapsed_s;
        let piece = &self.pieces[self.piece_at(offset_s)];
        Partials::of(&piece.after(system, offset_s - piece.offset_s))
    }
}
