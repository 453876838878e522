//! The wording that the library's own messages use, for a program that prints results beside them.
//!
//! ```
//! use sectio::text::{counted, guarded, listed, significant};
//!
//! assert_eq!(significant(617.4783, 4), "617.5");
//! assert_eq!(listed(&["d", "b", "t"], "and"), "d, b and t");
//! assert_eq!(counted(2, "row"), "2 rows");
//! assert_eq!(guarded("=A1"), "'=A1");
//! ```

pub use crate::import::{guarded, printable};
pub use crate::units::significant;
pub use crate::words::{counted, listed, listed_briefly};
