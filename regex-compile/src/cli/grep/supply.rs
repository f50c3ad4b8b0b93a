//! Shares the items of a slow iterator among threads.
//!
//! Were the iterator simply locked, each thread would sleep whenever another had it read a folder.
//! So one thread reads well ahead, while the others take what is in stock.

use std::collections::VecDeque;
use std::iter::Enumerate;
use std::sync::Mutex;

/// How many items are read at once, and how few in stock call for more.
const BATCH: usize = 128;

pub struct Supply<I: Iterator> {
    source: Mutex<Enumerate<I>>,
    stock: Mutex<VecDeque<(usize, I::Item)>>,
}

impl<I: Iterator> Supply<I> {
    pub fn new(source: I) -> Self {
        Self { source: Mutex::new(source.enumerate()), stock: Mutex::default() }
    }

    /// The first item that has not been taken, and its index. There are none after a panic.
    pub fn take(&self) -> Option<(usize, I::Item)> {
        let left = self.stock.lock().ok()?.len();
        if left < BATCH
            && let Ok(mut source) = self.source.try_lock()
        {
            self.restock(&mut source)?;
        }
        loop {
            if let Some(item) = self.stock.lock().ok()?.pop_front() {
                return Some(item);
            }
            if self.restock(&mut *self.source.lock().ok()?)? == 0 {
                return None;
            }
        }
    }

    /// Gives the size of the stock.
    fn restock(&self, source: &mut Enumerate<I>) -> Option<usize> {
        let batch: Vec<_> = source.take(BATCH).collect();
        let mut stock = self.stock.lock().ok()?;
        stock.extend(batch);
        Some(stock.len())
    }
}
