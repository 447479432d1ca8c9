//! Linear Gaussian fluents: the Kalman filter and smoother, and the questions that they answer.
//!
//! Belief about these fluents is one joint Normal, kept beside the discrete states of K and
//! independent of them. Terms:
//!
//! - A *quantity* is one coordinate of a joint Normal, or an affine function of the coordinates.
//!   The first coordinates are the Gaussian fluents. Copies of their past values, and the errors of
//!   readings, are appended while they are needed.
//! - A *source* is an independent Normal variable with mean 0. Its *loading* on a quantity is the
//!   multiple of it that the quantity contains. A covariance is stored as a list of sources.
//! - A quantity is *known* if its variance is 0. Singular covariances are allowed throughout.
//!
//! Nothing in the filter takes a square root or inverts a matrix, so means and covariances stay
//! exact until their numbers grow long.
//!
//! Start with `filter.rs`, which runs one action, and then read `factored.rs` for the algebra.
//! `questions.rs` answers Know and Bel, using `smoother.rs` for the past and `partition.rs` for
//! comparisons. `readings.rs` describes readings for the views.

mod affine;
mod factored;
mod filter;
mod matrix;
mod partition;
mod questions;
mod readings;
mod scalar;
mod smoother;

pub use filter::{KalmanFilter, ReadingSampler, ReadingWithPredictedNormal, initial};
pub use questions::answer;
pub use readings::{LinearReading, latest_readings};
pub use scalar::ScalarNormal;
