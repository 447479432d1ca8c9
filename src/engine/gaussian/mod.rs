//! Linear Gaussian fluents: the Kalman filter and smoother, exact while their numbers are small.

mod affine;
mod factored;
mod filter;
mod matrix;
mod pieces;
mod questions;
mod smoother;
mod spread;

pub use filter::{KalmanFilter, PredictedReading, ReadingSampler, initial};
pub use questions::answer;
pub use spread::ScalarNormal;
