//! Timing by turns, so that a busy moment on the machine falls on every contender alike.

use std::time::{Duration, Instant};

#[derive(Clone, Copy)]
pub struct Effort {
    pub turns: usize,
    /// A quick job is repeated for this long in each turn.
    turn: Duration,
    /// A slow job sits out once it has had this long, and three turns or a fifth of them.
    patience: Duration,
}

impl Effort {
    pub const FULL: Self =
        Self { turns: 21, turn: Duration::from_millis(5), patience: Duration::from_millis(500) };
    pub const QUICK: Self =
        Self { turns: 7, turn: Duration::from_millis(1), patience: Duration::from_millis(50) };

    /// One turn of two calls each, for jobs by the ten thousand.
    pub const GLANCE: Self =
        Self { turns: 1, turn: Duration::from_micros(10), patience: Duration::ZERO };

    /// Shorter turns, for a suite of thousands of jobs.
    pub fn for_short_jobs(self) -> Self {
        Self { turn: self.turn / 25, patience: self.patience / 25, ..self }
    }
}

fn seconds(job: impl FnOnce()) -> f64 {
    let start = Instant::now();
    job();
    start.elapsed().as_secs_f64()
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The median time of one call of `job(n)`, in seconds, for each `n` below `contenders`.
pub fn take_turns(contenders: usize, effort: Effort, mut job: impl FnMut(usize)) -> Vec<f64> {
    let repeats: Vec<f64> = (0..contenders)
        .map(|n| (effort.turn.as_secs_f64() / seconds(|| job(n))).ceil().clamp(1.0, 1e6))
        .collect();
    let mut samples = vec![Vec::new(); contenders];
    for turn in 0..effort.turns {
        for (n, samples) in samples.iter_mut().enumerate() {
            let spent = samples.iter().sum::<f64>() * repeats[n];
            if turn <= (effort.turns / 5).max(2) || spent < effort.patience.as_secs_f64() {
                samples
                    .push(seconds(|| (0..repeats[n] as usize).for_each(|_| job(n))) / repeats[n]);
            }
        }
    }
    samples.into_iter().map(median).collect()
}
