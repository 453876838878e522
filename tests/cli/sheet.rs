//! The calculation sheet and its drawings.
