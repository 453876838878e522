mod geometry;
mod property;
#[cfg(test)]
mod testing;
mod units;
