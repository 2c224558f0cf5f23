//! The note before a long run: how long it will take, and how to get an answer sooner.

use std::sync::{Arc, Mutex, PoisonError};

use qctmc::spec::Budget;

use super::status::note;

/// A run that is estimated to take this many seconds is announced.
const LONG_SECONDS: f64 = 10.0;
/// It is announced again if its estimate grows by this factor.
const NEWSWORTHY_GROWTH: f64 = 3.0;

#[derive(Clone, Copy)]
pub enum Runner {
    Checker,
    Oracle,
}

impl Runner {
    pub fn name(self) -> &'static str {
        match self {
            Runner::Checker => "checker",
            Runner::Oracle => "oracle",
        }
    }

    fn advice(self) -> &'static str {
        match self {
            Runner::Checker => "a shorter time bound or a smaller model takes less; --timeout keeps the answers so far",
            Runner::Oracle => "--engine checker gives an estimate sooner, and fewer --digits a proof",
        }
    }

    /// Has a long run of this engine on the question with this title announced.
    pub fn announcing(self, title: String, mut budget: Budget) -> Budget {
        let (least, listener) = (Mutex::new(LONG_SECONDS), budget.forecast.take());
        budget.forecast = Some(Arc::new(move |seconds| {
            listener.iter().for_each(|listener| listener(seconds));
            let mut least = least.lock().unwrap_or_else(PoisonError::into_inner);
            if seconds >= *least {
                *least = seconds * NEWSWORTHY_GROWTH;
                let (engine, duration) = (self.name(), rough_duration(seconds));
                note(format_args!("note: the {engine} needs about {duration} for {title}\n  {}", self.advice()));
            }
        }));
        budget
    }
}

pub fn rough_duration(seconds: f64) -> String {
    match seconds {
        ..100.0 => format!("{} s", seconds.ceil()),
        100.0..6000.0 => format!("{:.0} min", seconds / 60.0),
        6000.0..1e8 => format!("{:.1} h", seconds / 3600.0),
        _ => format!("{:.0e} h", seconds / 3600.0),
    }
}
