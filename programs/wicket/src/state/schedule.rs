use anchor_lang::prelude::*;

use crate::errors::WicketError;

/// A start that waits for an instruction, or an end that is not set.
pub const NEVER: i64 = i64::MAX;
/// The last second of the year 9999, which leaves room to add any duration.
pub const LATEST_TIME: i64 = 253_402_300_799;

#[derive(AnchorSerialize, AnchorDeserialize, Clone, Copy, PartialEq)]
pub enum Start {
    Now,
    /// Unix seconds. A time that passes before the transaction lands means now.
    At(i64),
    Manual,
    WhenFull,
}

#[derive(AnchorSerialize, AnchorDeserialize, Clone, Copy)]
pub enum End {
    Never,
    /// Unix seconds.
    At(i64),
}

/// A time that is `None` stays as it is. In a new sale that is a manual start, or no end.
#[derive(AnchorSerialize, AnchorDeserialize, Clone, Copy)]
pub struct TimeChanges {
    pub registration_start: Option<Start>,
    pub registration_end: Option<End>,
    pub sale_start: Option<Start>,
    pub sale_end: Option<End>,
}

/// Unix seconds on the chain's clock, or `NEVER`. Starts are inclusive and ends exclusive.
#[zero_copy]
pub struct Schedule {
    pub registration_start: i64,
    pub registration_end: i64,
    pub sale_start: i64,
    pub sale_end: i64,
    /// 1 when the operator may start the sale once every seat is taken.
    pub starts_when_full: u8,
    pub padding: [u8; 7],
}

impl Schedule {
    pub const UNSET: Self = Self {
        registration_start: NEVER,
        registration_end: NEVER,
        sale_start: NEVER,
        sale_end: NEVER,
        starts_when_full: 0,
        padding: [0; 7],
    };

    pub fn has_started(&self, now: i64) -> bool {
        now >= self.sale_start
    }

    pub fn has_ended(&self, now: i64) -> bool {
        now >= self.sale_end
    }

    pub fn require_not_ended(&self, now: i64) -> Result<()> {
        ensure!(!self.has_ended(now), WicketError::SaleEnded);
        Ok(())
    }

    pub fn amend(&mut self, changes: &TimeChanges, now: i64) -> Result<()> {
        ensure!(changes.registration_start != Some(Start::WhenFull), WicketError::BadTimes);
        if let Some(start) = changes.registration_start {
            replace(&mut self.registration_start, start.time(now)?, now)?;
        }
        if let Some(end) = changes.registration_end {
            replace(&mut self.registration_end, end.time(now)?, now)?;
        }
        if let Some(start) = changes.sale_start {
            replace(&mut self.sale_start, start.time(now)?, now)?;
            self.starts_when_full = (start == Start::WhenFull).into();
        }
        if let Some(end) = changes.sale_end {
            replace(&mut self.sale_end, end.time(now)?, now)?;
        }
        let in_order = |start: i64, end: i64| start == NEVER || start < end;
        ensure!(
            in_order(self.registration_start, self.registration_end.min(self.sale_end))
                && in_order(self.sale_start, self.sale_end),
            WicketError::BadTimes
        );
        Ok(())
    }
}

fn replace(time: &mut i64, new_time: i64, now: i64) -> Result<()> {
    ensure!(now < *time, WicketError::TimePassed);
    *time = new_time;
    Ok(())
}

impl Start {
    fn time(self, now: i64) -> Result<i64> {
        match self {
            Start::Now => Ok(now),
            Start::At(time) if time <= LATEST_TIME => Ok(time.max(now)),
            Start::At(_) => Err(WicketError::BadTimes.refusal()),
            Start::Manual | Start::WhenFull => Ok(NEVER),
        }
    }
}

impl End {
    fn time(self, now: i64) -> Result<i64> {
        let End::At(time) = self else { return Ok(NEVER) };
        ensure!(time > now, WicketError::TimePassed);
        ensure!(time <= LATEST_TIME, WicketError::BadTimes);
        Ok(time)
    }
}
