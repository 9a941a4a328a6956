//! The derivatives as the solver holds them: eight columns side by side, in the lanes.

use super::{Column, ROWS};
use crate::numeric::{LANES, Lanes};

pub(super) type Block = [Lanes; ROWS];

/// The lanes after the last column hold zeros.
#[derive(Default)]
pub(super) struct Columns {
    pub blocks: Vec<Block>,
    pub count: usize,
}

impl Columns {
    /// Each column has a one in the row that is given, if any.
    pub fn units(rows: &[Option<usize>]) -> Self {
        let mut columns = Self {
            blocks: vec![Block::default(); rows.len().div_ceil(LANES)],
            count: rows.len(),
        };
        for (index, row) in rows.iter().enumerate() {
            columns.set(index, std::array::from_fn(|it| f64::from(Some(it) == *row)));
        }
        columns
    }

    pub fn entry(&self, row: usize, column: usize) -> f64 {
        self.blocks[column / LANES][row].0[column % LANES]
    }

    pub fn set(&mut self, index: usize, column: Column) {
        for (lanes, value) in self.blocks[index / LANES].iter_mut().zip(column) {
            lanes.0[index % LANES] = value;
        }
    }

    #[inline(always)]
    pub fn uses(&self, row: usize) -> bool {
        self.blocks
            .iter()
            .any(|block| block[row] != Lanes::default())
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.blocks.clone_from(&other.blocks);
        self.count = other.count;
    }
}
