//! How far the stages of an update have played.

use crate::views::shared::UpdateStages;

/// The share of a stage's time in which things move. For the rest, its result can be read.
const MOVING_SHARE: f64 = 0.55;

/// Interpolates between two values, easing in and out as `time` goes from 0 to 1.
pub fn mix(from: f64, to: f64, time: f64) -> f64 {
    let time = time.clamp(0.0, 1.0);
    from + (to - from) * (time * time * (3.0 - 2.0 * time))
}

/// A moment in the playing of an update.
#[derive(Clone, Copy)]
pub struct Playback {
    /// How many stages have played, from 0 to 3.
    played: f64,
}

impl Playback {
    pub fn new(stages_remaining: f64) -> Playback {
        Playback { played: f64::from(UpdateStages::COUNT) - stages_remaining }
    }

    /// The number of the stage that is playing, or that has just ended.
    pub fn stage(self) -> u8 {
        (self.played.ceil() as u8).clamp(1, UpdateStages::COUNT)
    }

    /// How far the motion of the stage with this number has gone, from 0 to 1.
    pub fn progress(self, stage: u8) -> f64 {
        ((self.played - f64::from(stage - 1)) / MOVING_SHARE).clamp(0.0, 1.0)
    }
}
